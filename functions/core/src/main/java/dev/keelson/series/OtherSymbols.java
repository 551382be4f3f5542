package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Symbol;
import java.util.List;
import java.util.Optional;

/** Gives one symbol access to the series of the run's other symbols, on the same interval. */
public interface OtherSymbols {
  /** No other symbols. A series that reads another symbol then has no value. */
  OtherSymbols NONE =
      new OtherSymbols() {
        @Override
        public Optional<SeriesCache> of(Symbol symbol, Indicator source) {
          return Optional.empty();
        }

        @Override
        public Optional<List<RankedSymbol>> forRanking(Indicator source) {
          return Optional.empty();
        }
      };

  /** Another symbol in a ranking. It wins ties if it is listed before the symbol that asks. */
  record RankedSymbol(SeriesCache cache, boolean winsTies) {}

  /**
   * Returns a symbol's cache, with enough candles for the source's values at the times that are
   * read.
   */
  Optional<SeriesCache> of(Symbol symbol, Indicator source);

  /** Returns the other symbols that take part in a ranking and whose markets answer. */
  Optional<List<RankedSymbol>> forRanking(Indicator source);
}
