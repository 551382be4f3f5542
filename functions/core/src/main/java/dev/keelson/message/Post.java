package dev.keelson.message;

import org.jspecify.annotations.Nullable;

/**
 * Telegram's metadata of a message: its id, its author and what it replies to.
 *
 * @param number Telegram's id for it within the chat
 * @param author tells senders apart, those without a username too. Empty where it is not known
 * @param replyTo the number of the message in the same chat that it answers
 * @param originalAt the time of the original, if it was forwarded. An export does not have it
 * @param edited whether the text may not be the one that was first sent
 */
public record Post(
    long number,
    String author,
    @Nullable Long replyTo,
    @Nullable Long originalAt,
    boolean edited) {}
