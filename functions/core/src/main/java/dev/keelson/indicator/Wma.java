package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The moving average with weights of 1 for the oldest candle, up to its length for the latest.
 *
 * <p>Known as {@code WMA} in TA-Lib and {@code ta.wma} in Pine Script.
 */
record Wma(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "wma",
          "The weighted moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Wma::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    return RollingSums.weightedMean(candles.column(field), length);
  }

  @Override
  public String label() {
    return Labels.of("wma", field, length);
  }
}
