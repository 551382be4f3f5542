package dev.keelson.message;

import java.util.List;

/** Each channel's messages, numbered from 1 in the order that they were stored. */
@FunctionalInterface
public interface MessageSource {
  MessageSource NONE = (channel, after, limit) -> List.of();

  /** A message and its number. */
  record Entry(long number, Message message) {}

  /**
   * Returns the messages after that number, up to the limit. A message never appears later with a
   * number below one that has been returned.
   */
  List<Entry> after(Channel channel, long after, int limit);
}
