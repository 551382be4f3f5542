package dev.keelson.series;

import dev.keelson.indicator.ColumnStore;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Resampler;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Computes and caches the columns of series over one interval's candles. It is not thread-safe. */
public final class SeriesCache {
  private final Candles candles;
  private final ColumnStore store;
  private final Function<Interval, SeriesCache> others;
  private final OtherSymbols otherSymbols;
  private final Set<Indicator> intermediates;
  private final Map<Indicator, double[]> columns = new HashMap<>();

  /**
   * @param others the same market's caches of other intervals
   * @param intermediates the series that only one other series reads, which are not cached
   */
  public SeriesCache(
      Candles candles,
      ColumnStore store,
      Function<Interval, SeriesCache> others,
      OtherSymbols otherSymbols,
      Set<Indicator> intermediates) {
    this.otherSymbols = otherSymbols;
    this.candles = candles;
    this.store = store;
    this.others = others;
    this.intermediates = new HashSet<>(intermediates);
  }

  /** Returns a cache over these candles, which resamples them for other intervals. */
  public static SeriesCache over(Candles finest) {
    return built(finest.interval(), finest, new EnumMap<>(Interval.class));
  }

  private static SeriesCache built(
      Interval interval, Candles finest, Map<Interval, SeriesCache> all) {
    return all.computeIfAbsent(
        interval,
        key ->
            new SeriesCache(
                Resampler.build(key, finest),
                ColumnStore.UNSHARED,
                other -> built(other, finest, all),
                OtherSymbols.NONE,
                Set.of()));
  }

  /** Returns whether a series reads the run's other symbols. */
  public static boolean readsOtherSymbols(Indicator indicator) {
    return indicator instanceof OtherSymbolSeries
        || indicator instanceof RankSeries
        || (indicator instanceof DerivedSeries derived
            && derived.inputs().stream().anyMatch(SeriesCache::readsOtherSymbols));
  }

  public Candles candles() {
    return candles;
  }

  public SeriesCache at(Interval interval) {
    return others.apply(interval);
  }

  /** Returns the column of a series. The array is shared, and must not be changed. */
  public double[] of(Indicator indicator) {
    double[] values = columns.get(indicator);
    if (values == null) {
      values =
          indicator instanceof DerivedSeries derived
              ? derived.calculate(this)
              : store.of(indicator, candles);
      if (!intermediates.contains(indicator)) {
        columns.put(indicator, values);
      }
    }
    return values;
  }

  /** Explains why a series has no value at this index, which may lie before the first candle. */
  public MissingValue whyMissing(Indicator indicator, int index) {
    // From now on all columns are cached, since an explanation reads the intermediate ones again
    // and may be needed in every cycle.
    intermediates.clear();
    if (index < indicator.history() - 1) {
      return MissingValue.tooEarly(indicator, this, indicator.history() - 1 - index);
    }
    return indicator instanceof DerivedSeries derived
        ? derived.whyMissing(this, index)
        : MissingValue.because(Operation.DIVIDES_BY_ZERO, indicator, this);
  }

  OtherSymbols otherSymbols() {
    return otherSymbols;
  }

  /**
   * Returns the column as {@link #of} does, but with NaN before the first full history, where an
   * indicator's values are undefined.
   */
  double[] input(Indicator indicator) {
    double[] values = of(indicator);
    int early = Math.min(indicator.history() - 1, values.length);
    if (Arrays.stream(values, 0, early).allMatch(Double::isNaN)) {
      return values;
    }
    double[] blanked = values.clone();
    Arrays.fill(blanked, 0, early, Double.NaN);
    return blanked;
  }

  /** Returns one value of {@link #input}. */
  double value(Indicator indicator, int index) {
    return index < indicator.history() - 1 ? Double.NaN : of(indicator)[index];
  }
}
