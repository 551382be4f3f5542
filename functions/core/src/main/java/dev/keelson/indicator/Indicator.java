package dev.keelson.indicator;

import dev.keelson.market.Candles;
import java.math.BigDecimal;

/**
 * Turns candles into one number for each. Indicators are records, so that tools which name equal
 * ones share a column.
 */
public interface Indicator {
  /** Returns how many candles the first value needs. */
  int history();

  /** Returns how many candles a value can depend on. A live run fetches that many. */
  default int wanted() {
    return history();
  }

  /**
   * Computes a value for each candle. Values before the first full history are never read. A value
   * must depend on its {@link #wanted} candles alone, to the last bit, so that a live window and a
   * backtest's whole series decide alike. The array may be shared, and must not be changed.
   */
  double[] compute(Candles candles);

  /** Returns whether a chart can draw the indicator over the candles. */
  boolean onPriceScale();

  /** Returns a short name for charts and errors, such as {@code hma(close, 20)}. */
  String label();

  /** Converts a value to the decimal that reports show. */
  default BigDecimal decimal(double value) {
    return Precision.round(value);
  }
}
