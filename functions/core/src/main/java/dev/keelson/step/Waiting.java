package dev.keelson.step;

import dev.keelson.text.Durations;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Limits the time spent waiting for other servers, by the strategy's {@code timeout} and by the
 * time that the function has left. Only those waits count against a strategy, so a slow machine
 * never changes a decision.
 */
public final class Waiting {
  private final LongSupplier nanoTime;
  private final long cycleStart;
  private final long cycleLimit;
  private Duration timeout = Duration.ZERO;
  private long waited;

  /** Something that waits for the outside, and gives up at the limit. */
  @FunctionalInterface
  public interface Call<T> {
    T within(Duration limit) throws StepFailure;
  }

  public Waiting(LongSupplier nanoTime, Duration cycleLimit) {
    this.nanoTime = nanoTime;
    this.cycleStart = nanoTime.getAsLong();
    this.cycleLimit = cycleLimit.toNanos();
  }

  /** For a backtest, where nothing is waited for. */
  public static Waiting never() {
    return new Waiting(() -> 0, Duration.ofDays(1));
  }

  /** Starts timing a strategy's waits. Zero means no timeout. */
  public void start(Duration strategyTimeout) {
    timeout = strategyTimeout;
    waited = 0;
  }

  public <T> T on(Call<T> call) throws StepFailure {
    checkTimeLeft();
    long before = nanoTime.getAsLong();
    long left = cycleLimit - (before - cycleStart);
    if (left <= 0) {
      throw new StepFailure("not run: the cycle has used all of the function's time");
    }
    try {
      return call.within(
          Duration.ofNanos(timeout.isZero() ? left : Math.min(left, timeout.toNanos() - waited)));
    } finally {
      waited += nanoTime.getAsLong() - before;
    }
  }

  void checkTimeLeft() throws StepFailure {
    if (waited > 0 && !timeout.isZero() && waited >= timeout.toNanos()) {
      throw new StepFailure(
          "not run: the strategy's timeout of " + Durations.format(timeout) + " has passed");
    }
  }
}
