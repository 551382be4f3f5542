package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The exponential moving average, in which the latest candle weighs 2 / (n + 1).
 *
 * <p>Known as {@code EMA} in TA-Lib and {@code ta.ema} in Pine Script.
 */
record Ema(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "ema",
          "The exponential moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Ema::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public int wanted() {
    return ExponentialSmoothing.exponential(length).wanted();
  }

  @Override
  public double[] compute(Candles candles) {
    return ExponentialSmoothing.exponential(length).of(candles.column(field));
  }

  @Override
  public String label() {
    return Labels.of("ema", field, length);
  }
}
