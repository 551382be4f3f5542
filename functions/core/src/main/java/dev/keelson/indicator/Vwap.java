package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The rolling volume-weighted average price. A window without any volume gives the plain mean.
 *
 * <p>Known as {@code ta.vwma} in Pine Script, whose {@code ta.vwap} restarts with each session
 * instead.
 */
record Vwap(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "vwap",
          "The volume-weighted average price of the latest candles.",
          IndicatorFields.FIELD_OR_TYPICAL,
          IndicatorFields.LENGTH,
          Vwap::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] prices = candles.column(field);
    double[] plain = RollingSums.mean(prices, length);
    double[] volume = RollingSums.sum(candles.column(CandleField.VOLUME), length);
    double[] worth =
        RollingSums.sum(Columns.of(prices.length, i -> prices[i] * candles.volume(i)), length);
    return Columns.of(prices.length, i -> volume[i] == 0 ? plain[i] : worth[i] / volume[i]);
  }

  @Override
  public String label() {
    return Labels.of("vwap", field, length);
  }
}
