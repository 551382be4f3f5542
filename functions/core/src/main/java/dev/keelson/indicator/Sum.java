package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The sum of a window. Values that cancel each other leave exactly zero.
 *
 * <p>Known as {@code SUM} in TA-Lib and {@code math.sum} in Pine Script.
 */
record Sum(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "sum",
          "The sum of the latest values.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Sum::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    double[] sums = RollingSums.sum(source, length);
    double[] sizes = RollingSums.sum(Columns.of(source.length, i -> Math.abs(source[i])), length);
    return Columns.of(sums.length, i -> Precision.zeroIfNoise(sums[i], sizes[i]));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("sum", field, length);
  }
}
