package dev.keelson.step;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.market.Unavailable;
import dev.keelson.series.OtherSymbols;
import dev.keelson.series.SeriesCache;
import dev.keelson.series.SeriesRequirements;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives one symbol's feed the series of the run's other symbols, for {@code of} and {@code rank}.
 */
record PeerSeries(Workspace workspace, Interval interval) implements OtherSymbols {
  @Override
  public Optional<SeriesCache> of(Symbol symbol, Indicator source) {
    return workspace.workspaces().of(symbol).map(other -> series(other, source));
  }

  @Override
  public Optional<List<RankedSymbol>> forRanking(Indicator source) {
    List<RankedSymbol> others = new ArrayList<>();
    boolean earlier = true;
    for (Workspace other : workspace.workspaces().all()) {
      earlier &= other != workspace;
      if (other != workspace && !other.member().removed()) {
        boolean winsTies = earlier;
        ifAvailable(other, source)
            .ifPresent(series -> others.add(new RankedSymbol(series, winsTies)));
      }
    }
    return Optional.of(others);
  }

  /** The series that one symbol has to provide, or with null those of every symbol. */
  List<SeriesRequirements> demands(@Nullable Symbol symbol) {
    return workspace.workspaces().all().stream()
        .filter(other -> symbol == null || other.symbol().equals(symbol))
        .map(other -> other.feed(interval).demand())
        .toList();
  }

  private Optional<SeriesCache> ifAvailable(Workspace other, Indicator source) {
    try {
      return Optional.of(series(other, source));
    } catch (Unavailable silent) {
      return Optional.empty();
    }
  }

  /**
   * The other symbol's series. If only this symbol has gaps, more of the other's candles are
   * fetched.
   */
  private SeriesCache series(Workspace other, Indicator source) {
    Feed own = workspace.feed(interval);
    Feed theirs = other.feed(interval);
    Cycle there = other.cycle();
    SeriesCache usual = theirs.series(there);
    Candles candles = own.series(workspace.cycle()).candles();
    int closed = candles.closedAt(there.time());
    if (closed == 0) {
      return usual;
    }
    long earliest =
        candles.closeTime(Math.max(0, closed - 1 - own.demand().otherSymbolsLookback()));
    if (usual.candles().closedAt(earliest) >= source.wanted()
        || usual.candles().size() < theirs.wanted()) {
      return usual;
    }
    int count = (int) ((there.time() - earliest) / interval.millis()) + source.wanted();
    Candles longer = there.market().candles(interval, there.time(), count);
    return longer.size() <= usual.candles().size()
        ? usual
        : new SeriesCache(
            longer, there.columns(), usual::at, new PeerSeries(other, interval), Set.of());
  }
}
