/**
 * The symbols that a run trades. A {@link dev.keelson.universe.Universe} is either a fixed list, or
 * follows the trade calls that the run hears. A {@link dev.keelson.universe.Portfolio} keeps a
 * universe and its account in step when symbols come and go.
 */
package dev.keelson.universe;
