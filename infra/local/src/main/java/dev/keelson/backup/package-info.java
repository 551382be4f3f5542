/**
 * Exports a whole installation to one file, and imports such a file into a new installation.
 * Secrets stay encrypted in the file, under a key that a password protects.
 */
package dev.keelson.backup;
