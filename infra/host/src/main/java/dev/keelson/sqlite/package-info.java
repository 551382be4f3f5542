/**
 * The table on an embedded SQLite database, for local installations and replays. Concurrent writes
 * share one commit, and each is on the disk before it returns.
 */
package dev.keelson.sqlite;
