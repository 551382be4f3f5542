package dev.keelson.message;

import org.jspecify.annotations.Nullable;

/**
 * A message as matchers see it.
 *
 * @param id the same each time that it is delivered
 * @param sender a username, empty for a sender without one, or null where it cannot be known
 * @param copyOf the channel that it was first posted in, if this is a copy
 * @param post Telegram's metadata, or null for a message from elsewhere
 */
public record Message(
    String id,
    long sentAt,
    long receivedAt,
    @Nullable String sender,
    String text,
    @Nullable Channel copyOf,
    @Nullable Post post) {

  public Message(
      String id,
      long sentAt,
      long receivedAt,
      @Nullable String sender,
      String text,
      @Nullable Channel copyOf) {
    this(id, sentAt, receivedAt, sender, text, copyOf, null);
  }

  /**
   * Returns when the text was first posted. For a forwarded message, that is before it was sent.
   */
  public long writtenAt() {
    return post == null || post.originalAt() == null ? sentAt : Math.min(post.originalAt(), sentAt);
  }
}
