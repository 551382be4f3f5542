package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The simple moving average.
 *
 * <p>Known as {@code SMA} in TA-Lib and {@code ta.sma} in Pine Script.
 */
record Sma(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "sma",
          "The simple moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Sma::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    return RollingSums.mean(candles.column(field), length);
  }

  @Override
  public String label() {
    return Labels.of("sma", field, length);
  }
}
