package dev.keelson.client;

import java.util.concurrent.atomic.AtomicLong;

/** Puts events of this process in order, which a clock cannot do within one of its ticks. */
public record LogicalTime(long number) {
  private static final AtomicLong LATEST = new AtomicLong();

  public static LogicalTime now() {
    return new LogicalTime(LATEST.incrementAndGet());
  }

  boolean isAfter(LogicalTime other) {
    return number > other.number;
  }
}
