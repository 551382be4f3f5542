/**
 * Calls Telegram's Bot API. The engine sends its messages through it, and the API and the local
 * server use it to set up and poll the bot.
 */
package dev.keelson.telegram;
