package dev.keelson.ledger;

import dev.keelson.account.EquityMarks;
import java.math.BigDecimal;

/**
 * A view of the equity marks by which the risk limits are judged.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Marks(
    BigDecimal high,
    BigDecimal equity,
    BigDecimal peakEquity,
    long day,
    BigDecimal dayEquity,
    int dayOrders,
    BigDecimal dayBeforeEquity) {
  public Marks(
      BigDecimal high,
      BigDecimal equity,
      BigDecimal peakEquity,
      long day,
      BigDecimal dayEquity,
      int dayOrders) {
    this(high, equity, peakEquity, day, dayEquity, dayOrders, dayEquity);
  }

  static Marks startingWith(BigDecimal budget) {
    return new Marks(BigDecimal.ZERO, budget, budget, 0, budget, 0);
  }

  public Marks at(long time, BigDecimal newHigh, BigDecimal newEquity) {
    EquityMarks next = LedgerViews.marks(this).at(time, newEquity);
    return new Marks(
        newHigh,
        next.equity(),
        next.peakEquity(),
        next.day(),
        next.dayEquity(),
        next.dayOrders(),
        next.previousDayEquity());
  }

  public BigDecimal dayOpening(long time, long period) {
    return LedgerViews.marks(this).dayOpening(time, period);
  }
}
