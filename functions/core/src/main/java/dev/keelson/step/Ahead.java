package dev.keelson.step;

import dev.keelson.market.Candles;

/**
 * A line's values from the present one on, which only a simulation has. They serve to find out how
 * long a verdict will hold, and never to make one. The build checks that only skipping reads them.
 */
public final class Ahead {
  /** The most that is looked through at once, so that a search which is overtaken wastes little. */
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

  /** The array is shared and must not be changed. */
  public double[] values() {
    return values;
  }

  /** That of the present value. */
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

  /** When a candle that the line needs is first missing. */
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

  /** When the line has left that many values behind, or fails. */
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
