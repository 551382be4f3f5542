package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Wilder's moving average, in which the latest candle weighs 1 / n.
 *
 * <p>Also called the smoothed moving average, and {@code ta.rma} in Pine Script.
 */
record Rma(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "rma",
          "Wilder's moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Rma::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public int wanted() {
    return ExponentialSmoothing.wilder(length).wanted();
  }

  @Override
  public double[] compute(Candles candles) {
    return ExponentialSmoothing.wilder(length).of(candles.column(field));
  }

  @Override
  public String label() {
    return Labels.of("rma", field, length);
  }
}
