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

/** The run's other symbols, as one symbol's feed reads them. */
record Neighbours(Workspace lane, Interval interval) implements OtherSymbols {
  @Override
  public Optional<SeriesCache> of(Symbol symbol, Indicator source) {
    return lane.lanes().of(symbol).map(other -> sheet(other, source));
  }

  @Override
  public Optional<List<RankedSymbol>> forRanking(Indicator source) {
    List<RankedSymbol> rivals = new ArrayList<>();
    boolean earlier = true;
    for (Workspace other : lane.lanes().all()) {
      earlier &= other != lane;
      if (other != lane && !other.isLeaving()) {
        boolean winsTies = earlier;
        answering(other, source).ifPresent(sheet -> rivals.add(new RankedSymbol(sheet, winsTies)));
      }
    }
    return Optional.of(rivals);
  }

  /** That of one symbol, or for null those of all. */
  List<SeriesRequirements> demands(@Nullable Symbol symbol) {
    return lane.lanes().all().stream()
        .filter(other -> symbol == null || other.symbol().equals(symbol))
        .map(other -> other.feed(interval).demand())
        .toList();
  }

  private Optional<SeriesCache> answering(Workspace other, Indicator source) {
    try {
      return Optional.of(sheet(other, source));
    } catch (Unavailable silent) {
      return Optional.empty();
    }
  }

  /** Where this symbol has gaps and the other has none, the same count of candles is too few. */
  private SeriesCache sheet(Workspace other, Indicator source) {
    Feed own = lane.feed(interval);
    Feed theirs = other.feed(interval);
    Cycle there = other.cycle();
    SeriesCache usual = theirs.sheet(there);
    Candles candles = own.sheet(lane.cycle()).candles();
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
            longer, there.columns(), usual::at, new Neighbours(other, interval), Set.of());
  }
}
