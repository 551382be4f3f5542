package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Patrick Mulloy's double exponential moving average: twice the EMA, less the EMA of that.
 *
 * <p>Known as {@code DEMA} in TA-Lib.
 */
record Dema(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "dema",
          "The double exponential moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Dema::new);

  @Override
  public int history() {
    return 2 * length - 1;
  }

  @Override
  public int wanted() {
    return 2 * ExponentialSmoothing.exponential(length).wanted() - 1;
  }

  @Override
  public double[] compute(Candles candles) {
    ExponentialSmoothing smoothing = ExponentialSmoothing.exponential(length);
    double[] once = smoothing.of(candles.column(field));
    double[] twice = smoothing.of(once);
    return Columns.of(once.length, i -> Precision.difference(2 * once[i], twice[i]));
  }

  @Override
  public String label() {
    return Labels.of("dema", field, length);
  }
}
