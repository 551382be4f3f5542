package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An indicator that is computed from other indicators. Its value is NaN where it has none, as
 * before enough history or at a division by zero. Two series are equal if they compute the same,
 * however they were written.
 */
public abstract class DerivedSeries implements Indicator {
  private final String label;
  private final Object parameters;
  private final List<Indicator> inputs;
  private final int history;
  private final int lookback;

  // These two are cached, since a formula can use one operand many times at many levels.
  private final int wanted;
  private final int hash;

  /**
   * @param parameters what tells this series from others of its class with the same inputs
   * @param lookback how many earlier values of its inputs a value can depend on
   */
  DerivedSeries(
      String label, Object parameters, List<Indicator> inputs, int history, int lookback) {
    this.label = label;
    this.parameters = parameters;
    this.inputs = inputs;
    this.history = history;
    this.lookback = lookback;
    wanted = inputs.stream().mapToInt(Indicator::wanted).max().orElse(1) + lookback;
    hash = Objects.hash(parameters, inputs);
  }

  /** Computes a value for each of the cache's candles. */
  abstract double[] calculate(SeriesCache cache);

  /** Explains why the series has no value at this index. */
  abstract MissingValue whyMissing(SeriesCache cache, int index);

  /** Returns the series that this one reads on the same candles. */
  final List<Indicator> inputs() {
    return inputs;
  }

  final int lookback() {
    return lookback;
  }

  @Override
  public final int history() {
    return history;
  }

  @Override
  public final int wanted() {
    return wanted;
  }

  @Override
  public final double[] compute(Candles candles) {
    return SeriesCache.over(candles).of(this);
  }

  @Override
  public final String label() {
    return label;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof DerivedSeries derived
            && hash == derived.hash
            && getClass().isInstance(derived)
            && parameters.equals(derived.parameters)
            && inputs.equals(derived.inputs));
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  static double[] allNaN(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
