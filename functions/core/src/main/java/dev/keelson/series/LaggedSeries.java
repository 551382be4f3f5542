package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import java.math.BigDecimal;
import java.util.List;

/** The series of {@code x[n]}: the values of x, n candles later. */
public final class LaggedSeries extends DerivedSeries {
  private final Indicator source;

  public LaggedSeries(String label, Indicator source, int candles) {
    super(label, candles, List.of(source), source.history() + candles, candles);
    this.source = source;
  }

  /** Returns the series without any lags around it. */
  public static Indicator origin(Indicator derived) {
    return derived instanceof LaggedSeries lag ? origin(lag.source) : derived;
  }

  @Override
  public BigDecimal decimal(double value) {
    return source.decimal(value);
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] now = cache.input(source);
    double[] values = allNaN(now.length);
    if (lookback() < now.length) {
      System.arraycopy(now, 0, values, lookback(), now.length - lookback());
    }
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    return cache.whyMissing(source, index - lookback());
  }

  @Override
  public boolean onPriceScale() {
    return source.onPriceScale();
  }
}
