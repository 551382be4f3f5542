/**
 * The {@code webhooks} function, which receives Telegram's updates and posts to signal URLs. It
 * acknowledges a message only once that is stored, and recognises a sender's retry.
 */
package dev.keelson.webhook;
