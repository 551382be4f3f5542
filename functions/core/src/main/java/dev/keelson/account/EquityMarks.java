package dev.keelson.account;

import dev.keelson.ledger.Order;
import dev.keelson.text.Times;
import java.math.BigDecimal;

/**
 * The equity at past cycles and the day's order count, by which the risk limits are judged.
 *
 * @param equity at the latest cycle
 * @param day the start of that cycle's day in UTC
 * @param dayEquity the equity at the last cycle that was not after that start
 * @param previousDayEquity the same for the day before
 */
public record EquityMarks(
    BigDecimal equity,
    BigDecimal peakEquity,
    long day,
    BigDecimal dayEquity,
    int dayOrders,
    BigDecimal previousDayEquity) {
  public static EquityMarks startingWith(BigDecimal equity) {
    return new EquityMarks(equity, equity, 0, equity, 0, equity);
  }

  /** The marks after a cycle at that time. */
  public EquityMarks at(long time, BigDecimal newEquity) {
    long today = Times.floor(time, Times.DAY);
    BigDecimal peak = peakEquity.max(newEquity);
    return today == day
        ? new EquityMarks(newEquity, peak, day, dayEquity, dayOrders, previousDayEquity)
        : new EquityMarks(newEquity, peak, today, time == today ? newEquity : equity, 0, dayEquity);
  }

  /**
   * The equity from which a strategy with that period measures the daily loss. A strategy that runs
   * only at midnight would never see a loss in the day that begins, so it looks at the day that
   * ended.
   */
  public BigDecimal dayOpening(long time, long period) {
    return period >= Times.DAY && time == day ? previousDayEquity : dayEquity;
  }

  /** Counts an order for its day, unless it is an exit or turns out to be rejected. */
  EquityMarks counting(Order order, boolean isNew) {
    boolean rejected = order.status() == Order.Status.REJECTED;
    int change = isNew ? (rejected ? 0 : 1) : rejected && order.origin().time() >= day ? -1 : 0;
    return change == 0 || order.isExit()
        ? this
        : new EquityMarks(
            equity, peakEquity, day, dayEquity, Math.max(0, dayOrders + change), previousDayEquity);
  }

  /**
   * Moves every mark by a deposit or a withdrawal, which must neither trip a limit nor ease one.
   */
  EquityMarks shifted(BigDecimal amount) {
    return new EquityMarks(
        equity.add(amount),
        peakEquity.add(amount),
        day,
        dayEquity.add(amount),
        dayOrders,
        previousDayEquity.add(amount));
  }
}
