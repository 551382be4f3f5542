package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;

/**
 * The series behind {@code of()}: at each candle, the value at another symbol's candle of the same
 * time.
 */
public final class OtherSymbolSeries extends DerivedSeries {
  private final Symbol symbol;
  private final Indicator source;

  public OtherSymbolSeries(String label, Symbol symbol, Indicator source) {
    super(label, List.of(symbol, source), List.of(), 1, 0);
    this.symbol = symbol;
    this.source = source;
  }

  /**
   * Returns the other symbol's values at this symbol's candles, with NaN where the other has no
   * candle of that time.
   */
  static double[] aligned(SeriesCache other, Indicator source, Candles own) {
    double[] theirs = other.input(source);
    double[] values = new double[own.size()];
    for (int i = 0, closed = 0; i < values.length; i++) {
      closed = other.candles().closedAt(own.closeTime(i), closed);
      values[i] = closesWithin(other.candles(), closed, own, i) ? theirs[closed - 1] : Double.NaN;
    }
    return values;
  }

  Symbol symbol() {
    return symbol;
  }

  Indicator source() {
    return source;
  }

  @Override
  public BigDecimal decimal(double value) {
    return source.decimal(value);
  }

  @Override
  double[] calculate(SeriesCache cache) {
    return cache
        .otherSymbols()
        .of(symbol, source)
        .map(other -> aligned(other, source, cache.candles()))
        .orElseGet(() -> allNaN(cache.candles().size()));
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    SeriesCache other = cache.otherSymbols().of(symbol, source).orElse(null);
    if (other == null) {
      return MissingValue.because(symbol + " is not among the run's symbols", this, cache);
    }
    int closed = other.candles().closedAt(cache.candles().closeTime(index));
    if (!closesWithin(other.candles(), closed, cache.candles(), index)) {
      return MissingValue.because(
          symbol
              + " lacks the candle that closed at "
              + Times.format(cache.candles().closeTime(index)),
          this,
          cache);
    }
    MissingValue there = other.whyMissing(source, closed - 1);
    return there.shortfall() > 0
        ? MissingValue.because(symbol + " has too little history", this, cache)
        : there;
  }

  /** Returns false, since another symbol's prices have a scale of their own. */
  @Override
  public boolean onPriceScale() {
    return false;
  }

  private static boolean closesWithin(Candles theirs, int closed, Candles own, int index) {
    return closed > 0 && theirs.closeTime(closed - 1) > own.openTime(index);
  }
}
