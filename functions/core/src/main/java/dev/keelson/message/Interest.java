package dev.keelson.message;

import java.util.function.Predicate;

/**
 * Describes the messages that a matcher could act on.
 *
 * @param mayMatch tells whether a message may match. It is true if only running the matcher could
 *     tell
 */
public record Interest(Listener listener, Predicate<Message> mayMatch) {

  boolean covers(Channel channel, Message message) {
    return listener.channels().contains(channel)
        && listener.wants(message)
        && mayMatch.test(message);
  }
}
