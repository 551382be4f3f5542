package dev.keelson.step;

import static java.util.Objects.requireNonNull;

import dev.keelson.indicator.Indicator;
import dev.keelson.series.MissingValue;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One indicator on one feed, read at a fixed number of candles back. Each tool or condition has its
 * own.
 */
public final class Line {
  /** How the error starts when there are too few candles. */
  public static final String TOO_LITTLE_HISTORY = "too little history";

  private final Feed feed;
  private final Indicator indicator;
  private final int offset;
  private final int needed;
  private final @Nullable String written;

  /** The feeds of the other intervals that it reads. */
  private final Feed[] others;

  private double @Nullable [] values;
  private @Nullable Ahead ahead;

  Line(Feed feed, Indicator indicator, int offset, @Nullable String written) {
    this.feed = feed;
    this.indicator = indicator;
    this.offset = offset;
    this.written = written;
    needed = indicator.history() + offset;
    others = feed.want(indicator, offset).toArray(Feed[]::new);
  }

  /** The value at this cycle, which is always finite. */
  public double value(Cycle cycle) throws StepFailure {
    int closed = feed.closed(cycle);
    if (closed < needed || feed.isBehind()) {
      requireLatest(feed, cycle);
      throw tooLittleHistory(written, needed - closed, feed, cycle);
    }
    for (Feed other : others) {
      requireLatest(other, cycle);
    }
    if (values == null) {
      values = feed.series(cycle).of(indicator);
    }

    double value = values[closed - 1 - offset];
    if (!Double.isFinite(value)) {
      throw failure(feed.series(cycle).whyMissing(indicator, closed - 1 - offset), cycle);
    }
    return value;
  }

  /**
   * The present and later values, for skipping cycles. {@link #value} must have answered in this
   * cycle.
   */
  public Ahead ahead(Cycle cycle) {
    long whole = feed.wholeUntil(cycle);
    for (Feed other : others) {
      whole = Math.min(whole, other.wholeUntil(cycle));
    }
    if (ahead == null) {
      ahead = new Ahead(requireNonNull(values), feed.candles(cycle), offset);
    }
    return ahead.at(feed.closed(cycle), whole);
  }

  /** Rounds a value of this line as reports show it. */
  public BigDecimal decimal(double value) {
    return indicator.decimal(value);
  }

  private static void requireLatest(Feed feed, Cycle cycle) throws StepFailure {
    String missing = feed.missingCandle(cycle);
    if (missing != null) {
      throw new StepFailure(StepError.of(StepError.Kind.MISSING_CANDLE, missing));
    }
  }

  private StepFailure failure(MissingValue missing, Cycle cycle) {
    return missing.shortfall() > 0
        ? tooLittleHistory(missing.part(), missing.shortfall(), feed.at(missing.interval()), cycle)
        : new StepFailure(MissingValue.describe(missing.part(), missing.reason()));
  }

  private static StepFailure tooLittleHistory(
      @Nullable String part, int shortfall, Feed feed, Cycle cycle) {
    cycle.lackedHistory();
    int closed = feed.closed(cycle);
    // A backtest comes here in each cycle of its warm-up, where a format string would be slow.
    return new StepFailure(
        StepError.of(
            StepError.Kind.TOO_LITTLE_HISTORY,
            TOO_LITTLE_HISTORY
                + ": "
                + (part == null ? "" : part + " ")
                + "needs "
                + (closed + shortfall)
                + " candles of "
                + feed.interval().spelling()
                + " and has "
                + closed));
  }
}
