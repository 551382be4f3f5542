package dev.keelson.candlefile;

import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.text.Times;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How far apart a file's candles are, which need not be an interval that a strategy can have.
 *
 * @param step in milliseconds. Zero if there is only one candle
 */
record Spacing(long step) {
  private static final long SHORTEST_MONTH = 28 * Times.DAY;
  private static final long LONGEST_MONTH = 31 * Times.DAY + Times.HOUR;

  /**
   * Returns the shortest step between candles that is common. The most common step would be too
   * long for a thin market, whose files leave out the candles without trades.
   */
  static Spacing of(CandlesBuilder sorted) {
    Map<Long, int[]> counts = new TreeMap<>();
    int stride = Math.max(1, sorted.size() / 10_000);
    for (int i = 1; i < sorted.size(); i += stride) {
      counts
          .computeIfAbsent(
              withoutClockChange(sorted.time(i) - sorted.time(i - 1)), step -> new int[1])[0]++;
    }
    int most = counts.values().stream().mapToInt(count -> count[0]).max().orElse(0);
    return new Spacing(
        counts.entrySet().stream()
            .filter(step -> 10 * step.getValue()[0] >= most)
            .mapToLong(Map.Entry::getKey)
            .findFirst()
            .orElse(0));
  }

  Optional<Interval> interval() {
    return Arrays.stream(Interval.values()).filter(each -> each.millis() == step).findFirst();
  }

  String spelling() {
    if (isMonthly()) {
      return "1mo";
    }
    long[] units = {Times.WEEK, Times.DAY, Times.HOUR, Times.MINUTE, 1000};
    for (int i = 0; i < units.length; i++) {
      if (step % units[i] == 0) {
        return step / units[i] + "wdhms".substring(i, i + 1);
      }
    }
    return step + "ms";
  }

  /** Returns whether a whole candle would fit between two that open at these times. */
  boolean isGap(long before, long after) {
    return after - before >= 2 * (isMonthly() ? SHORTEST_MONTH : step);
  }

  /**
   * Returns a candle's open time from its close time, which may be written as the candle's last
   * second or millisecond.
   */
  long openOf(long close) {
    long end = step % Times.MINUTE == 0 ? ceiling(close, Times.MINUTE) : ceiling(close, 1000);
    return isMonthly()
        ? Instant.ofEpochMilli(end)
            .atOffset(ZoneOffset.UTC)
            .minusMonths(1)
            .toInstant()
            .toEpochMilli()
        : end - step;
  }

  private boolean isMonthly() {
    return step >= SHORTEST_MONTH && step <= LONGEST_MONTH;
  }

  private static long ceiling(long time, long unit) {
    return time + Math.floorMod(-time, unit);
  }

  /** Adds the hour that a local day or week lacks when the clocks go forward. */
  private static long withoutClockChange(long step) {
    return (step + Times.HOUR) % Times.DAY == 0 ? step + Times.HOUR : step;
  }
}
