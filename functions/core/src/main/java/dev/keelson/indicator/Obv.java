package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import java.util.List;

/**
 * On-balance volume over a window: the volume of the candles that rose, less those that fell.
 *
 * <p>Joseph Granville's original, {@code OBV} in TA-Lib, sums from the first candle. This one sums
 * a window, so that a live run and a backtest agree.
 */
record Obv(int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.of(
              "obv",
              "The on-balance volume of the latest candles.",
              List.of(IndicatorFields.LENGTH),
              values -> new Obv(values.get(IndicatorFields.LENGTH)))
          .alwaysSigned();

  @Override
  public int history() {
    return length + 1;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] changes = Columns.changes(candles.column(CandleField.CLOSE));
    int size = changes.length;
    double[] up =
        RollingSums.sum(Columns.of(size, i -> changes[i] > 0 ? candles.volume(i) : 0), length);
    double[] down =
        RollingSums.sum(Columns.of(size, i -> changes[i] < 0 ? candles.volume(i) : 0), length);
    return Columns.of(size, i -> Precision.change(up[i], down[i]));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("obv", length);
  }
}
