/**
 * The sources of messages, which are signal URLs and the Telegram bot, and the log of what they
 * delivered. {@code MessageReceiver} stores each message once and wakes the runs that listen for
 * it. The HTTP API calls these sources scouts.
 */
package dev.keelson.inbound;
