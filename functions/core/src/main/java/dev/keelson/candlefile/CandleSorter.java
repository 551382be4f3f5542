package dev.keelson.candlefile;

import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts a file's candles in order of time, one for each time. */
final class CandleSorter {
  /**
   * For how many rows one conflicting repeat is allowed. A few come from overlapping downloads, and
   * more mean mixed markets.
   */
  private static final int ROWS_PER_ALLOWED_CONFLICT = 20;

  private CandleSorter() {}

  /**
   * Sorts the rows by time. Of rows with the same time, the one with the most volume is kept, since
   * the others were downloaded while the candle was still forming.
   */
  static CandlesBuilder sort(CandlesBuilder rows) {
    if (rows.size() > 1 && rows.time(0) > rows.time(rows.size() - 1)) {
      rows.reverse();
    }
    if (rises(rows)) {
      return rows;
    }
    Candles unsorted = rows.build(Interval.M1);
    long[] times = IntStream.range(0, rows.size()).mapToLong(rows::time).sorted().toArray();
    // The binary search always finds the same one of several equal times, so the slots of the
    // others stay empty.
    int[] kept = new int[times.length];
    Arrays.fill(kept, -1);
    int conflicts = 0;
    for (int row = 0; row < rows.size(); row++) {
      int slot = Arrays.binarySearch(times, rows.time(row));
      int other = kept[slot];
      if (other >= 0
          && unsorted.close(other) != unsorted.close(row)
          && ++conflicts > allowedConflicts(rows.size())) {
        throw new BadInput(
            "many times, such as %s, have several rows with different prices; a file must hold one market"
                .formatted(Times.format(rows.time(row))));
      }
      if (other < 0 || unsorted.volume(row) >= unsorted.volume(other)) {
        kept[slot] = row;
      }
    }
    int[] order = Arrays.stream(kept).filter(row -> row >= 0).toArray();
    CandlesBuilder sorted = new CandlesBuilder(order.length);
    Arrays.stream(order).forEach(row -> sorted.add(unsorted, row));
    return sorted;
  }

  static int allowedConflicts(int rows) {
    return 1 + rows / ROWS_PER_ALLOWED_CONFLICT;
  }

  /**
   * Returns whether most times are in a minute's last second, which shows that they are close
   * times.
   */
  static boolean hasCloseTimes(Candles sorted) {
    int count = Math.min(sorted.size(), 100);
    return 2
            * IntStream.range(0, count)
                .filter(i -> Math.floorMod(-sorted.openTime(i) - 1, Times.MINUTE) < 1000)
                .count()
        > count;
  }

  private static boolean rises(CandlesBuilder rows) {
    for (int i = 1; i < rows.size(); i++) {
      if (rows.time(i - 1) >= rows.time(i)) {
        return false;
      }
    }
    return true;
  }
}
