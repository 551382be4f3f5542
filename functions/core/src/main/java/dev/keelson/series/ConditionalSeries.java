package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import java.util.Arrays;
import java.util.List;

/**
 * The series of {@code c ? a : b}. A missing value in the branch that is not taken has no effect.
 */
public final class ConditionalSeries extends DerivedSeries {
  private final Indicator condition;
  private final Indicator yes;
  private final Indicator no;
  private final boolean onPriceScale;

  public ConditionalSeries(String label, Indicator condition, Indicator yes, Indicator no) {
    super(
        label,
        "?",
        List.of(condition, yes, no),
        Math.max(condition.history(), Math.min(yes.history(), no.history())),
        0);
    this.condition = condition;
    this.yes = yes;
    this.no = no;
    onPriceScale = yes.onPriceScale() && no.onPriceScale();
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] conditions = cache.input(condition);
    double[] ifYes = cache.input(yes);
    double[] ifNo = cache.input(no);
    double[] values = new double[conditions.length];
    Arrays.setAll(
        values, i -> conditions[i] == 1 ? ifYes[i] : conditions[i] == 0 ? ifNo[i] : Double.NaN);
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    double outcome = cache.value(condition, index);
    return cache.whyMissing(outcome == 1 ? yes : outcome == 0 ? no : condition, index);
  }

  @Override
  public boolean onPriceScale() {
    return onPriceScale;
  }
}
