package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Groups candles into the longer periods in which they open. A period without a candle is left out.
 * A period's edges follow the clock, but move to a candle's edge where they would cut that candle
 * in two.
 */
final class ResampledPeriods {
  /** A local day opens up to this long before the day of the same date in UTC. */
  private static final long EARLIEST_ZONE = 13 * Times.HOUR;

  private final Candles candles;
  private final TradingHours hours;
  private final Grid grid;
  private final long shift;
  private final long tolerance;

  /** The index of each period's first candle, followed by the number of candles. */
  private final int[] firsts;

  ResampledPeriods(Candles candles, TradingHours hours, Grid grid) {
    this.candles = candles;
    this.hours = hours;
    this.grid = grid;
    shift = grid.period() % Times.DAY == 0 ? hours.dayShift() : 0;
    tolerance = candles.interval().millis() >= Times.DAY ? EARLIEST_ZONE : 0;
    IntStream.Builder found = IntStream.builder();
    long end = Long.MIN_VALUE;
    for (int i = 0; i < candles.size(); i++) {
      if (candles.openTime(i) + tolerance >= end) {
        found.add(i);
        end = startOf(candles.openTime(i)) + grid.period();
      }
    }
    firsts = found.add(candles.size()).build().toArray();
  }

  int size() {
    return firsts.length - 1;
  }

  /**
   * Returns the index of a period's first candle. For the period after the last, it returns the
   * number of candles.
   */
  int first(int period) {
    return firsts[period];
  }

  long openTime(int period) {
    long open = candles.openTime(firsts[period]);
    long start = Math.min(startOf(open), open);
    return period == 0 ? start : Math.max(start, closeTime(period - 1));
  }

  long closeTime(int period) {
    int next = firsts[period + 1];
    long end =
        Math.max(
            startOf(candles.openTime(firsts[period])) + grid.period(), candles.closeTime(next - 1));
    return next < candles.size() ? Math.min(end, candles.openTime(next)) : end;
  }

  boolean firstLacksItsBeginning() {
    return size() > 0 && startOf(hours.openBefore(candles)) == startOf(candles.openTime(0));
  }

  /**
   * Returns the periods' close times, without that of a last period whose candles stop before its
   * end.
   */
  CloseTimes finished() {
    boolean cut =
        size() > 0
            && startOf(hours.openAfter(candles)) == startOf(candles.openTime(candles.size() - 1));
    long[] closes = new long[cut ? size() - 1 : size()];
    Arrays.setAll(closes, this::closeTime);
    return CloseTimes.at(closes);
  }

  private long startOf(long open) {
    return grid.latest(open + tolerance - shift) + shift;
  }
}
