package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.Precision;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An indicator over another series, such as {@code sma(rsi(close), 5)}. The source's values take
 * the place of the closes, so the indicator's usual code computes it.
 *
 * <p>After a candle at which the source has no value, the indicator starts afresh, as at the first
 * candle. A window that contains that candle then agrees with the whole series.
 */
public final class ChainedIndicator extends DerivedSeries {
  private final Indicator ofCloses;
  private final Indicator source;

  public ChainedIndicator(String label, Indicator ofCloses, Indicator source) {
    super(
        label,
        ofCloses,
        List.of(source),
        source.history() + ofCloses.history() - 1,
        ofCloses.wanted() - 1);
    this.ofCloses = ofCloses;
    this.source = source;
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] input = cache.input(source);
    double[] values = allNaN(input.length);
    int from = 0;
    for (int to = 0; to <= input.length; to++) {
      if (to == input.length || !Double.isFinite(input[to])) {
        int skipped = ofCloses.history() - 1;
        if (to - from > skipped) {
          double[] segment = over(withCloses(cache.candles(), input, from, to));
          System.arraycopy(segment, skipped, values, from + skipped, to - from - skipped);
        }
        from = to + 1;
      }
    }
    return values;
  }

  private static Candles withCloses(Candles candles, double[] input, int from, int to) {
    long[] times = IntStream.range(from, to).mapToLong(candles::openTime).toArray();
    double[] closes = Arrays.copyOfRange(input, from, to);
    double[] volumes = Arrays.copyOfRange(candles.column(CandleField.VOLUME), from, to);
    return new Candles(candles.interval(), times, closes, closes, closes, closes, volumes);
  }

  /**
   * Computes the indicator, and sets rounding noise to zero. Unlike prices, a source's values can
   * cancel, and their average must then be exactly zero.
   */
  private double[] over(Candles candles) {
    double[] values = ofCloses.compute(candles);
    return ofCloses.onPriceScale()
        ? Precision.zeroIfNoise(values, candles.column(CandleField.CLOSE), ofCloses.history())
        : values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    double[] input = cache.of(source);
    for (int i = index - ofCloses.history() + 1; i <= index; i++) {
      if (!Double.isFinite(input[i])) {
        return cache.whyMissing(source, i);
      }
    }
    return MissingValue.because(Operation.DIVIDES_BY_ZERO, this, cache);
  }

  @Override
  public boolean onPriceScale() {
    return ofCloses.onPriceScale() && source.onPriceScale();
  }
}
