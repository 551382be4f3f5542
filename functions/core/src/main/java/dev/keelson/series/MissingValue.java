package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;

/**
 * Why a column has no value at some candle.
 *
 * @param part the label of the innermost column that has none
 * @param interval of that column's candles
 * @param shortfall how many more of them it needs, or 0 if the reason is another
 */
public record MissingValue(String part, Interval interval, int shortfall, String reason) {
  static MissingValue because(String reason, Indicator part, SeriesCache cache) {
    return new MissingValue(part.label(), cache.candles().interval(), 0, reason);
  }

  static MissingValue tooEarly(Indicator part, SeriesCache cache, int shortfall) {
    return new MissingValue(part.label(), cache.candles().interval(), shortfall, "");
  }

  /** The words for a part that has its history, and still no value. */
  public static String describe(String part, String reason) {
    return part + " has no value here, as " + reason;
  }
}
