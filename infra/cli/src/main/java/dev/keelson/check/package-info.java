/**
 * The smoke test of a deployed installation. It takes a paper run through all four functions over
 * the HTTP API, and then deletes what it made.
 */
package dev.keelson.check;
