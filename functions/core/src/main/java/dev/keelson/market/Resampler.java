package dev.keelson.market;

import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Builds coarser candles from finer ones. */
public final class Resampler {
  private Resampler() {}

  public static boolean canBuild(Interval coarse, Interval fine) {
    return coarse.millis() % fine.millis() == 0;
  }

  /**
   * Builds the coarse candles. A fine candle joins the coarse candle in which it opens, and the
   * coarse candle closes no sooner than the fine one. A first coarse candle that lacks its
   * beginning is left out.
   */
  public static Candles build(Interval coarse, Candles fine) {
    if (coarse == fine.interval()) {
      return fine;
    }
    if (!canBuild(coarse, fine.interval())) {
      throw new IllegalArgumentException(coarse + " cannot be built from " + fine.interval());
    }
    ResampledPeriods periods = fine.timetable().periods(Grid.of(coarse, coarse.millis()));
    int first = periods.firstLacksItsBeginning() ? 1 : 0;
    CandlesBuilder built = new CandlesBuilder(periods.size() - first);
    for (int i = first; i < periods.size(); i++) {
      merge(fine, periods.first(i), periods.first(i + 1), periods.openTime(i), built);
    }
    long[] closes = IntStream.range(first, periods.size()).mapToLong(periods::closeTime).toArray();
    return built.build(coarse).closingAt(CloseTimes.at(closes));
  }

  private static void merge(Candles fine, int from, int to, long start, CandlesBuilder built) {
    double high = fine.high(from);
    double low = fine.low(from);
    BigDecimal volume = BigDecimal.ZERO;
    for (int i = from; i < to; i++) {
      high = Math.max(high, fine.high(i));
      low = Math.min(low, fine.low(i));
      volume = volume.add(Decimals.of(fine.volume(i)));
    }
    built.add(start, fine.open(from), high, low, fine.close(to - 1), volume.doubleValue());
  }
}
