package dev.keelson.indicator;

import dev.keelson.market.CandleField;

/** A moving average of one field of the candles. */
interface MovingAverage extends Indicator {
  CandleField field();

  @Override
  default boolean onPriceScale() {
    return field() != CandleField.VOLUME;
  }
}
