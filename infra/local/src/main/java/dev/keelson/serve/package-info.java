/**
 * The local server, which runs all of Keelson in one process. It stands in for API Gateway, the
 * schedule and the event bus, and can poll Telegram. It also creates the demo's runs.
 */
package dev.keelson.serve;
