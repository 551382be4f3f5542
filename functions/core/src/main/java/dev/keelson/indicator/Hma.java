package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Alan Hull's moving average: the WMA over √n of 2·WMA(n/2) − WMA(n). Both lengths are rounded
 * down, as TradingView does.
 *
 * <p>Known as {@code ta.hma} in Pine Script.
 */
public record Hma(CandleField field, int length) implements MovingAverage {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "hma",
          "The Hull moving average.",
          IndicatorFields.FIELD,
          IndicatorFields.LENGTH,
          Hma::new);

  @Override
  public int history() {
    return length + smoothing() - 1;
  }

  @Override
  public double[] compute(Candles candles) {
    return RollingSums.hull(candles.column(field), length, smoothing());
  }

  @Override
  public String label() {
    return Labels.of("hma", field, length);
  }

  private int smoothing() {
    return (int) Math.sqrt(length);
  }
}
