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

/** The columns over one interval's candles, each computed once. It is for one thread. */
public final class SeriesCache {
  private final Candles candles;
  private final ColumnStore store;
  private final Function<Interval, SeriesCache> others;
  private final OtherSymbols otherSymbols;
  private final Set<Indicator> intermediates;
  private final Map<Indicator, double[]> columns = new HashMap<>();

  /**
   * @param others the same market's sheets of other intervals
   * @param intermediates the columns that only one other reads, which are not worth their memory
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

  /** A sheet whose other intervals are built from these candles. */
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

  /** Whether it has values only beside the run's other symbols. */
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

  /** The array is shared, and must not be changed. */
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

  /** Why the indicator has no value at this index, which may lie before the first candle. */
  public MissingValue whyMissing(Indicator indicator, int index) {
    // This reads the inner columns again, and may be asked in every cycle.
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

  /** As {@link #of}, with NaN before the history, where an indicator may hold anything. */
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

  /** One value of {@link #input}. */
  double value(Indicator indicator, int index) {
    return index < indicator.history() - 1 ? Double.NaN : of(indicator)[index];
  }
}
