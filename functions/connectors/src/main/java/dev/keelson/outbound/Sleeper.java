package dev.keelson.outbound;

import java.time.Duration;

/** Waits between tries. On a simulated clock it moves that instead. */
@FunctionalInterface
public interface Sleeper {
  /** Throws if the thread is told to stop meanwhile. */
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
