package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Candles grouped into the longer periods in which they open. A period without a candle is left
 * out. Its edges are the clock's, unless they would cut a candle in two: then they are the
 * candle's.
 */
final class ResampledPeriods {
  /** A local day opens up to this long before the day of the same date in UTC. */
  private static final long EARLIEST_ZONE = 13 * Times.HOUR;

  private final Candles candles;
  private final TradingHours hours;
  private final Grid grid;
  private final long shift;
  private final long tolerance;

  /** The first candle of each period, and then the number of candles. */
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

  /** The index of the period's first candle. That of the period after the last is their number. */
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

  /** Without the last period's, if the candles stop short of its end. */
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
