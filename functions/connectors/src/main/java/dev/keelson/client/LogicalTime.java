package dev.keelson.client;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A logical timestamp that orders events within this process, even those in the same tick of the
 * clock.
 */
public record LogicalTime(long number) {
  private static final AtomicLong LATEST = new AtomicLong();

  public static LogicalTime now() {
    return new LogicalTime(LATEST.incrementAndGet());
  }

  boolean isAfter(LogicalTime other) {
    return number > other.number;
  }
}
