package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;

/**
 * Explains why a series has no value at some candle.
 *
 * @param part the label of the innermost series that has no value
 * @param interval that of the innermost series' candles
 * @param shortfall how many more candles that series needs, or 0 if the reason is another
 */
public record MissingValue(String part, Interval interval, int shortfall, String reason) {
  static MissingValue because(String reason, Indicator part, SeriesCache cache) {
    return new MissingValue(part.label(), cache.candles().interval(), 0, reason);
  }

  static MissingValue tooEarly(Indicator part, SeriesCache cache, int shortfall) {
    return new MissingValue(part.label(), cache.candles().interval(), shortfall, "");
  }

  /** Returns the message for a series that has enough history and still no value. */
  public static String describe(String part, String reason) {
    return part + " has no value here, as " + reason;
  }
}
