package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The population standard deviation of a window, which is what Bollinger's bands multiply.
 *
 * <p>Known as {@code STDDEV} in TA-Lib and {@code ta.stdev} in Pine Script.
 */
record Stdev(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "stdev",
          "The population standard deviation.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Stdev::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    double[] deviations = rolling(source, length);
    return Columns.of(source.length, i -> Precision.zeroIfNoise(deviations[i], source[i]));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("stdev", field, length);
  }

  /**
   * Returns the standard deviation of each window. Windows are combined by doubling, as in {@link
   * RollingSums}, and through their means, since a sum of squares would lose a small spread around
   * a large price.
   */
  static double[] rolling(double[] values, int length) {
    double[] means = values.clone();
    double[] squares = new double[values.length];
    int width = 1;
    for (int bit = Integer.highestOneBit(length) >> 1; bit > 0; bit >>= 1) {
      for (int i = 0; i <= values.length - 2 * width; i++) {
        double step = means[i + width] - means[i];
        squares[i] += squares[i + width] + step * step * width / 2;
        means[i] += step / 2;
      }
      width *= 2;
      if ((length & bit) != 0) {
        for (int i = 0; i < values.length - width; i++) {
          double step = values[i + width] - means[i];
          squares[i] += step * step * width / (width + 1);
          means[i] += step / (width + 1);
        }
        width++;
      }
    }
    return Columns.of(
        values.length,
        i -> i < length - 1 ? Double.NaN : Math.sqrt(squares[i - length + 1] / length));
  }
}
