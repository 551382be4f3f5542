/**
 * The messages that runs get from Telegram chats and signal URLs, and a run's position in each
 * channel. {@code Inbox} hands each message to each matcher once, and {@code Bookmarks} is its
 * stored state. For {@code on_signal} strategies, each matching message gets a cycle of its own,
 * which is called its turn.
 */
package dev.keelson.message;
