package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Symbol;
import java.util.List;
import java.util.Optional;

/** The sheets of a run's other symbols, on the same interval as the one that asks. */
public interface OtherSymbols {
  /** For candles that stand alone. What reads another symbol has no value on them. */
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

  /** Another symbol, and whether it is listed before the one that asks. */
  record RankedSymbol(SeriesCache cache, boolean winsTies) {}

  /** It reaches back far enough for the source's values at the times that are read. */
  Optional<SeriesCache> of(Symbol symbol, Indicator source);

  /** Those that take a place in a ranking, and whose markets answer. */
  Optional<List<RankedSymbol>> forRanking(Indicator source);
}
