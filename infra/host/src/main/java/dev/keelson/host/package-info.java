/**
 * Runs the Lambda handlers inside one process, with stand-ins for EventBridge and Lambda's context.
 * The local server, replays and tests use it, so they run the same code as AWS does.
 */
package dev.keelson.host;
