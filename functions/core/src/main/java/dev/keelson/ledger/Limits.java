package dev.keelson.ledger;

import dev.keelson.text.Span;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A run's risk limits. No limit refuses a stop, and the limits on loss refuse only entries.
 *
 * @param maxDelay how long after its decision an entry may still be sent
 * @param maxOpenPositions how many symbols may have a position, or an order that opens one
 */
public record Limits(
    @Nullable BigDecimal maxOrderValue,
    @Nullable Integer maxOrdersPerDay,
    @Nullable Loss maxDailyLoss,
    @Nullable Loss maxDrawdown,
    @Nullable Span maxDelay,
    @Nullable Integer maxOpenPositions) {
  public static final Limits NONE = new Limits(null, null, null, null);

  private static final long DEFAULT_DELAY = 10 * Times.MINUTE;

  public Limits(
      @Nullable BigDecimal maxOrderValue,
      @Nullable Integer maxOrdersPerDay,
      @Nullable Loss maxDailyLoss,
      @Nullable Loss maxDrawdown) {
    this(maxOrderValue, maxOrdersPerDay, maxDailyLoss, maxDrawdown, null, null);
  }

  /** Whether any limit is judged by the equity at past cycles, or by the day's orders. */
  public boolean needMarks() {
    return maxOrdersPerDay != null || maxDailyLoss != null || maxDrawdown != null;
  }

  /** The longest delay in milliseconds, which is ten minutes unless one was given. */
  public long delay() {
    return maxDelay == null ? DEFAULT_DELAY : maxDelay.millis();
  }
}
