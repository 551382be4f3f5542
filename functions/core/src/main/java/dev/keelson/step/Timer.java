package dev.keelson.step;

import java.time.Duration;

/** A span of time that outlasts cycles, such as a repeater's. */
public final class Timer {
  private long until;

  Timer(long until) {
    this.until = until;
  }

  /** Starts the timer. The duration is rounded up to whole milliseconds. */
  public void start(long time, Duration duration) {
    until = time + duration.plusNanos(999_999).toMillis();
  }

  public boolean isRunning(long time) {
    return time < until;
  }

  public long until() {
    return until;
  }
}
