package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out how many candles of one interval a run must fetch for its series, and which columns are
 * worth caching.
 */
public final class SeriesRequirements {
  private final Interval interval;
  private final Function<Interval, SeriesRequirements> others;
  private final Set<Indicator> seen = new HashSet<>();
  private final Set<Indicator> intermediates = new HashSet<>();
  private final Function<@Nullable Symbol, List<SeriesRequirements>> otherSymbols;
  private final Map<Indicator, Long> requestedByOthers = new HashMap<>();
  private long candles;
  private long otherSymbolsLookback;

  /**
   * Creates the requirements of one symbol and interval. The function {@code otherSymbols} gives
   * those of another symbol, or for null those of all the run's symbols.
   */
  public SeriesRequirements(
      Interval interval,
      Function<Interval, SeriesRequirements> others,
      Function<@Nullable Symbol, List<SeriesRequirements>> otherSymbols) {
    this.otherSymbols = otherSymbols;
    this.interval = interval;
    this.others = others;
  }

  /**
   * Adds a series that is read that many candles back. Returns the intervals that the series reads.
   */
  public Set<Interval> add(Indicator indicator, int offset) {
    Set<Interval> read = EnumSet.noneOf(Interval.class);
    keep(indicator);
    requireHistory(indicator, offset, read);
    return read;
  }

  /** Returns how many candles the series can depend on. */
  public int candles() {
    return (int) candles;
  }

  /** Returns how many candles back the values of other symbols are read. */
  public int otherSymbolsLookback() {
    return (int) Math.min(Integer.MAX_VALUE, otherSymbolsLookback);
  }

  /** Returns the series that only one other series reads, whose columns need not be cached. */
  public Set<Indicator> intermediates() {
    return intermediates;
  }

  private void keep(Indicator indicator) {
    count(indicator);
    intermediates.remove(indicator);
  }

  private void count(Indicator indicator) {
    if (!seen.add(indicator)) {
      intermediates.remove(indicator);
      return;
    }
    intermediates.add(indicator);
    if (indicator instanceof DerivedSeries derived) {
      for (Indicator input : derived.inputs()) {
        count(input);
      }
    }
  }

  private void requireHistory(Indicator indicator, long back, Set<Interval> read) {
    read.add(interval);
    candles = Math.min(Integer.MAX_VALUE, Math.max(candles, indicator.wanted() + back));
    if (indicator instanceof OtherSymbolSeries otherSymbol) {
      requireOfOtherSymbols(otherSymbol.symbol(), otherSymbol.source(), back);
    } else if (indicator instanceof RankSeries ranked) {
      requireOfOtherSymbols(null, ranked.source(), back);
    }
    if (indicator instanceof OtherIntervalSeries otherInterval) {
      // The need is counted in candles and not in time, so that it also holds across gaps. One
      // candle of this interval spans at most this many of the other.
      long each = (interval.millis() - 1) / otherInterval.interval().millis() + 1;
      SeriesRequirements other = others.apply(otherInterval.interval());
      other.keep(otherInterval.source());
      other.requireHistory(
          otherInterval.source(), Math.min(Integer.MAX_VALUE, (back + 1) * each), read);
    } else if (indicator instanceof DerivedSeries derived) {
      for (Indicator input : derived.inputs()) {
        requireHistory(input, back + derived.lookback(), read);
      }
    }
  }

  private void requireOfOtherSymbols(@Nullable Symbol from, Indicator source, long back) {
    otherSymbolsLookback = Math.max(otherSymbolsLookback, back);
    for (SeriesRequirements other : otherSymbols.apply(from)) {
      // Skips a need that is already covered, since every symbol asks every other and rankings may
      // be nested.
      if (other.requestedByOthers.getOrDefault(source, -1L) < back) {
        other.requestedByOthers.put(source, back);
        other.keep(source);
        other.requireHistory(source, back, EnumSet.noneOf(Interval.class));
      }
    }
  }
}
