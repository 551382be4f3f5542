/**
 * Helpers that tests share: a loopback HTTP server, a local DynamoDB server, and the command that
 * starts another JVM. The module {@code testdata} adds access to the project's files and to real
 * candles.
 */
package dev.keelson.testkit;
