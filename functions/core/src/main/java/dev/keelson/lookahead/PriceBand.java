package dev.keelson.lookahead;

import dev.keelson.market.Candles;
import dev.keelson.market.Market;
import dev.keelson.step.Ahead;

/** Finds how long a backtest's last price stays between two levels, clear of both. */
public final class PriceBand {
  /** Far more than doubles can be wrong by, so that the exact levels lie outside. */
  private static final double MARGIN = 1e-9;

  private final int reach;
  private long until = Long.MIN_VALUE;
  private double low;
  private double high;
  private int closed;

  public PriceBand() {
    this(Ahead.REACH);
  }

  /** A band that looks through at most that many candles at a time. */
  public PriceBand(int reach) {
    this.reach = reach;
  }

  /**
   * The time of the first close outside the band. It is not after this time if the last price is
   * outside.
   */
  public long until(double newLow, double newHigh, Market market, long time) {
    if (until <= time || newLow != low || newHigh != high) {
      low = newLow;
      high = newHigh;
      Candles candles = market.tradedAround(time, time);
      closed = candles.closedAt(time, closed);
      int end = Math.min(candles.size(), closed + reach);
      int i = Math.max(0, closed - 1);
      while (i < end
          && candles.close(i) > low * (1 + MARGIN)
          && candles.close(i) < high * (1 - MARGIN)) {
        i++;
      }
      until = i < candles.size() ? candles.closeTime(i) : Long.MAX_VALUE;
    }
    return until;
  }
}
