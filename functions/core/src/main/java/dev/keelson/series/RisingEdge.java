package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import java.util.Arrays;
import java.util.List;

/**
 * A series that is 1 where a condition holds and did not hold one candle earlier, and otherwise 0.
 */
public final class RisingEdge extends DerivedSeries {
  private final Indicator condition;

  public RisingEdge(String label, Indicator condition) {
    super(label, "onset", List.of(condition), condition.history() + 1, 1);
    this.condition = condition;
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] conditions = cache.input(condition);
    double[] values = new double[conditions.length];
    Arrays.setAll(values, i -> i == 0 ? Double.NaN : conditions[i] * (1 - conditions[i - 1]));
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    boolean earlier = Double.isNaN(cache.value(condition, index - 1));
    return cache.whyMissing(condition, earlier ? index - 1 : index);
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }
}
