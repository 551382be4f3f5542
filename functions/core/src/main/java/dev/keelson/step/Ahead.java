package dev.keelson.step;

import dev.keelson.market.Candles;

/**
 * An indicator's present and future values, which only a simulation has. They tell how long a
 * verdict will hold, and must never decide one. Only the code for skipping cycles may read them.
 */
public final class Ahead {
  /**
   * The most values in one search, so that little is wasted when a fill makes the result useless.
   */
  public static final int REACH = 1024;

  private final double[] values;
  private final Candles candles;
  private final int offset;
  private int closed;
  private long wholeUntil;

  Ahead(double[] values, Candles candles, int offset) {
    this.values = values;
    this.candles = candles;
    this.offset = offset;
  }

  Ahead at(int nowClosed, long firstMissing) {
    closed = nowClosed;
    wholeUntil = firstMissing;
    return this;
  }

  /** The indicator's value at every candle. The array is shared and must not be changed. */
  public double[] values() {
    return values;
  }

  /** The index of the present value. */
  public int index() {
    return closed - 1 - offset;
  }

  public Candles candles() {
    return candles;
  }

  /** How many of the candles have closed. */
  public int closed() {
    return closed;
  }

  /** The time at which a candle that the indicator needs is first missing. */
  public long wholeUntil() {
    return wholeUntil;
  }

  public double present() {
    return values[index()];
  }

  /** How many values to look through, the present one included. */
  public int reach() {
    return Math.min(REACH, candles.size() - closed + 1);
  }

  /**
   * The time at which the value that many candles ahead becomes the present one, or at which a
   * candle is missing if that is sooner.
   */
  public long after(int count) {
    int candle = closed - 1 + count;
    return candle < candles.size() ? Math.min(wholeUntil, candles.closeTime(candle)) : wholeUntil;
  }

  /** How many values equal the present one, up to this many. */
  public int unchanged(int most) {
    int count = 1;
    while (count < most && values[index() + count] == present()) {
      count++;
    }
    return count;
  }
}
