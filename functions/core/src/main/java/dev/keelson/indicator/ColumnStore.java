package dev.keelson.indicator;

import dev.keelson.market.Candles;

/**
 * Supplies an evaluator with the values of its indicators. A sweep uses one store for all its
 * variants, so that they share the work.
 */
@FunctionalInterface
public interface ColumnStore {
  ColumnStore UNSHARED = Indicator::compute;

  double[] of(Indicator indicator, Candles candles);
}
