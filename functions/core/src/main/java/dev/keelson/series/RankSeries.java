package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.Precision;
import dev.keelson.market.Candles;
import java.util.Arrays;
import java.util.List;

/**
 * The series of {@code rank(x)}: at each candle, this symbol's rank among the symbols that have a
 * value, where 1 is the highest.
 */
public final class RankSeries extends DerivedSeries {
  private final Indicator source;

  public RankSeries(String label, Indicator source) {
    super(label, "rank", List.of(source), source.history(), 0);
    this.source = source;
  }

  Indicator source() {
    return source;
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] own = cache.input(source);
    double[] ranks = allNaN(own.length);
    cache
        .otherSymbols()
        .forRanking(source)
        .ifPresent(
            others -> {
              Arrays.setAll(ranks, i -> Double.isFinite(own[i]) ? 1 : Double.NaN);
              others.forEach(other -> rankAgainst(other, own, ranks, cache.candles()));
            });
    return ranks;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    return cache.whyMissing(source, index);
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  private void rankAgainst(
      OtherSymbols.RankedSymbol other, double[] own, double[] ranks, Candles candles) {
    double[] theirs = OtherSymbolSeries.aligned(other.cache(), source, candles);
    for (int i = 0; i < ranks.length; i++) {
      if (Double.isFinite(own[i])
          && Double.isFinite(theirs[i])
          && Precision.compare(theirs[i], own[i]) > (other.winsTies() ? -1 : 0)) {
        ranks[i]++;
      }
    }
  }
}
