package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import java.util.List;

/**
 * The series behind {@code on()}: at each candle's close, the value at the latest closed candle of
 * another interval.
 */
public final class OtherIntervalSeries extends DerivedSeries {
  private final Interval interval;
  private final Indicator source;

  public OtherIntervalSeries(String label, Interval interval, Indicator source) {
    super(label, List.of(interval, source), List.of(), 1, 0);
    this.interval = interval;
    this.source = source;
  }

  Interval interval() {
    return interval;
  }

  Indicator source() {
    return source;
  }

  @Override
  double[] calculate(SeriesCache cache) {
    SeriesCache other = cache.at(interval);
    double[] theirs = other.input(source);
    double[] values = new double[cache.candles().size()];
    int closed = 0;
    for (int i = 0; i < values.length; i++) {
      closed = other.candles().closedAt(cache.candles().closeTime(i), closed);
      values[i] = closed == 0 ? Double.NaN : theirs[closed - 1];
    }
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    SeriesCache other = cache.at(interval);
    return other.whyMissing(source, other.candles().closedAt(cache.candles().closeTime(index)) - 1);
  }

  @Override
  public boolean onPriceScale() {
    return source.onPriceScale();
  }
}
