/**
 * Stores named strategy configs and their versions. A version never changes, and its secrets are
 * encrypted. Compiled configs are cached while a function stays warm.
 */
package dev.keelson.config;
