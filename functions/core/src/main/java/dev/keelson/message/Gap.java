package dev.keelson.message;

import dev.keelson.text.Times;

/**
 * The messages of a channel that came before a run was created, or while it was stopped.
 *
 * @param after the number of the last message before it
 * @param upTo the number of its last message
 * @param endedAt when the run began to listen again
 */
public record Gap(long after, long upTo, long endedAt) {

  /** Returns the gap of a run that is still stopped. */
  static Gap openAfter(long number) {
    return new Gap(number, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  boolean stillOpen() {
    return upTo == Long.MAX_VALUE;
  }

  /**
   * Returns whether a message was sent during the gap and delivered only after it. Telegram's times
   * are in whole seconds.
   */
  boolean delayed(Message message) {
    return message.sentAt() < Times.floor(endedAt, 1000) && message.receivedAt() >= endedAt;
  }
}
