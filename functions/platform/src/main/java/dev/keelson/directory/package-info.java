/**
 * Stores entities that have a unique name, such as users, configs and exchange configs. The table
 * has no transactions, so a name is reserved in an item of its own before its entity is written.
 */
package dev.keelson.directory;
