package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The series of {@code barssince} and {@code valuewhen}: how many candles ago a condition last
 * held, or a source's value at that candle.
 */
public final class BarsSince extends DerivedSeries {
  /**
   * How far back the search goes. It is limited so that a live run knows how many candles to fetch.
   */
  public static final int MAX_CANDLES = 500;

  private final Indicator condition;
  private final @Nullable Indicator source;

  /** How many of the latest occurrences are skipped. */
  private final int skipped;

  private BarsSince(String label, List<Indicator> inputs, int skipped) {
    super(label, skipped, inputs, inputs.get(0).history(), MAX_CANDLES);
    condition = inputs.get(0);
    source = inputs.size() > 1 ? inputs.get(1) : null;
    this.skipped = skipped;
  }

  public static BarsSince candles(String label, Indicator condition) {
    return new BarsSince(label, List.of(condition), 0);
  }

  public static BarsSince value(String label, Indicator condition, Indicator source, int skipped) {
    return new BarsSince(label, List.of(condition, source), skipped);
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] conditions = cache.input(condition);
    double[] then = source == null ? null : cache.input(source);
    double[] values = allNaN(conditions.length);
    int[] events = new int[conditions.length];
    int count = 0;
    for (int i = 0; i < conditions.length; i++) {
      if (conditions[i] == 1) {
        events[count++] = i;
      } else if (conditions[i] != 0) {
        // The condition has no value here, so an earlier occurrence may not be the latest.
        count = 0;
      }
      if (count > skipped && i - events[count - 1 - skipped] <= MAX_CANDLES) {
        int event = events[count - 1 - skipped];
        values[i] = then == null ? i - event : then[event];
      }
    }
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    double[] conditions = cache.of(condition);
    int passed = 0;
    for (int i = index; i >= index - MAX_CANDLES; i--) {
      if (i < condition.history() - 1) {
        return MissingValue.tooEarly(this, cache, i - (index - MAX_CANDLES) + 1);
      }
      if (Double.isNaN(conditions[i])) {
        return cache.whyMissing(condition, i);
      }
      if (conditions[i] == 1 && passed++ == skipped && source != null) {
        return cache.whyMissing(source, i);
      }
    }
    String held = skipped == 0 ? "has not held" : "has not held " + (skipped + 1) + " times";
    return MissingValue.because(
        "its condition " + held + " in the last " + MAX_CANDLES + " candles", this, cache);
  }

  @Override
  public boolean onPriceScale() {
    return source != null && source.onPriceScale();
  }
}
