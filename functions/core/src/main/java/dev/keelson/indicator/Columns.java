package dev.keelson.indicator;

import dev.keelson.market.Candles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Operations on columns, the arrays with one value for each candle. NaN marks a candle without a
 * value.
 */
final class Columns {
  /** The middle of an oscillator's scale, which it shows when nothing has moved. */
  static final double NEUTRAL = 50;

  private Columns() {}

  static double[] of(int size, IntToDoubleFunction value) {
    double[] column = new double[size];
    Arrays.setAll(column, value);
    return column;
  }

  /** Returns each value less the one before it. */
  static double[] changes(double[] values) {
    return of(values.length, i -> i == 0 ? Double.NaN : Precision.change(values[i], values[i - 1]));
  }

  /**
   * Returns each candle's true range. The first candle has no previous close, so it gets its high
   * less its low.
   */
  static double[] trueRanges(Candles candles) {
    return of(
        candles.size(),
        i -> {
          double before = i == 0 ? candles.low(0) : candles.close(i - 1);
          return Precision.change(
              Math.max(candles.high(i), before), Math.min(candles.low(i), before));
        });
  }

  /** Returns {@code 100 * up / (up + down)} for each candle, or 50 where both are zero. */
  static double[] upShare(double[] up, double[] down) {
    return of(up.length, i -> up[i] + down[i] == 0 ? NEUTRAL : 100 * (up[i] / (up[i] + down[i])));
  }
}
