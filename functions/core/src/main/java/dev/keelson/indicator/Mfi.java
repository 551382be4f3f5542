package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The money flow index: the share of price × volume that came in candles which rose.
 *
 * <p>Known as {@code MFI} in TA-Lib and {@code ta.mfi} in Pine Script.
 */
record Mfi(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "mfi",
          "The money flow index, from 0 to 100.",
          IndicatorFields.FIELD_OR_TYPICAL,
          IndicatorFields.LENGTH.orElse(14),
          Mfi::new);

  @Override
  public int history() {
    return length;
  }

  @Override
  public int wanted() {
    return length + 1;
  }

  /**
   * Computes the index. The first candle has no change, and counts as both up and down, as on
   * TradingView.
   */
  @Override
  public double[] compute(Candles candles) {
    double[] prices = candles.column(field);
    double[] changes = Columns.changes(prices);
    double[] up =
        Columns.of(prices.length, i -> changes[i] <= 0 ? 0 : prices[i] * candles.volume(i));
    double[] down =
        Columns.of(prices.length, i -> changes[i] >= 0 ? 0 : prices[i] * candles.volume(i));
    return Columns.upShare(RollingSums.sum(up, length), RollingSums.sum(down, length));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("mfi", field, length);
  }
}
