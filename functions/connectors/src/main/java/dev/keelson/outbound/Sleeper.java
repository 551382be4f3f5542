package dev.keelson.outbound;

import java.time.Duration;

/** Waits between tries. Tests replace it with one that moves a simulated clock. */
@FunctionalInterface
public interface Sleeper {
  /** Sleeps in real time, and throws if the thread is interrupted. */
  Sleeper REAL =
      duration -> {
        try {
          Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new IllegalStateException("stopped while waiting", e);
        }
      };

  void sleep(Duration duration);
}
