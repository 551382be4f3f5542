package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Patrick Mulloy's triple exponential moving average: 3·EMA − 3·EMA(EMA) + EMA(EMA(EMA)).
 *
 * <p>Known as {@code TEMA} in TA-Lib.
 */
record Tema(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "tema",
          "The triple exponential moving average.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH,
          Tema::new);

  @Override
  public int history() {
    return 3 * length - 2;
  }

  @Override
  public int wanted() {
    return 3 * ExponentialSmoothing.exponential(length).wanted() - 2;
  }

  @Override
  public double[] compute(Candles candles) {
    ExponentialSmoothing smoothing = ExponentialSmoothing.exponential(length);
    double[] once = smoothing.of(candles.column(field));
    double[] twice = smoothing.of(once);
    double[] thrice = smoothing.of(twice);
    return Columns.of(once.length, i -> 3 * Precision.difference(once[i], twice[i]) + thrice[i]);
  }

  @Override
  public String label() {
    return Labels.of("tema", field, length);
  }
}
