package dev.keelson.call;

import dev.keelson.message.Listener;
import dev.keelson.message.Message;

/**
 * Records where a {@code call-matcher} gets its calls from, and how old they may be.
 *
 * @param maxAge in milliseconds
 */
public record CallSource(Listener listener, long maxAge) {
  /** The type names of the matcher and the follower, as their reports give them. */
  public static final String MATCHER = "call-matcher";

  public static final String FOLLOWER = "call-follower";

  public boolean hasMaxAge() {
    return maxAge < Long.MAX_VALUE;
  }

  public boolean isStale(Message message, long now) {
    return now - message.writtenAt() > maxAge;
  }
}
