package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DateOrder;
import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A second column of times, for the rows whose epoch count a spreadsheet has rounded: to 1.71E+12,
 * or, once saved again, to 1710000000000.
 */
final class FallbackTimeColumn {
  /** A spreadsheet keeps at most six digits, which leaves a multiple of this many milliseconds. */
  private static final long ROUNDED = 10_000_000;

  private static final Pattern COUNT = Pattern.compile("[0-9]{9,19}(\\.0)?");

  private final TimeColumn column;

  /** By how much the epoch counts are later than this column, whose dates may be local ones. */
  private final long offset;

  private long previous;

  private FallbackTimeColumn(TimeColumn column, long offset) {
    this.offset = offset;
    this.column = column;
  }

  /**
   * Finds a second time column that agrees with the epoch counts in all the sample's unrounded
   * rows, or that differs from them only by a time zone.
   */
  static Optional<FallbackTimeColumn> find(ColumnLayout layout, List<Row> sample) {
    Header header = new Header(layout.header());
    if (header.times().size() < 2) {
      return Optional.empty();
    }
    TimeColumn counts = layout.time();
    List<Row> whole =
        sample.stream()
            .filter(row -> COUNT.matcher(row.cell(counts.date())).matches())
            .filter(row -> !mayBeRounded(counts.read(row, DateOrder.DAY_FIRST)))
            .toList();
    return header.times().stream()
        .filter(other -> other != counts.date() && !whole.isEmpty())
        .map(other -> TimeColumn.named(header, other, whole))
        .flatMap(
            other ->
                Arrays.stream(DateOrder.values())
                    .flatMap(order -> matching(counts, other, order, whole).stream()))
        .min(Comparator.comparing(found -> found.offset != 0));
  }

  /** Returns a row's time, given the time that its epoch count reads as. */
  long repair(Row row, long time) {
    long best = time;
    if (mayBeRounded(time)) {
      long byDay = read(row, DateOrder.DAY_FIRST);
      long byMonth = read(row, DateOrder.MONTH_FIRST);
      long spare = distance(byDay) <= distance(byMonth) ? byDay : byMonth;
      boolean confirmed =
          time != TimeParser.NONE
              && (isSame(time - byDay, offset) || isSame(time - byMonth, offset));
      best = confirmed || spare == TimeParser.NONE ? time : spare;
    }
    previous = best == TimeParser.NONE ? previous : best;
    return best;
  }

  /**
   * Returns the distance from the previous row's time. Of the two ways to read 01/02, the nearer
   * one is right.
   */
  private long distance(long time) {
    return time == TimeParser.NONE ? Long.MAX_VALUE : Math.abs(time - previous);
  }

  private static boolean mayBeRounded(long time) {
    return time == TimeParser.NONE || time % ROUNDED == 0;
  }

  private long read(Row row, DateOrder order) {
    long time = column.read(row, order);
    return time == TimeParser.NONE ? time : time + offset;
  }

  private static Optional<FallbackTimeColumn> matching(
      TimeColumn counts, TimeColumn other, DateOrder order, List<Row> rows) {
    long[] offsets =
        rows.stream().mapToLong(row -> counts.read(row, order) - other.read(row, order)).toArray();
    long offset = offsets[offsets.length - 1];
    boolean isZone =
        offset > -Times.DAY
            && offset < Times.DAY
            && offset % (15 * Times.MINUTE) == 0
            && !other.atClose()
            && !COUNT.matcher(other.text(rows.get(0))).matches();
    return (offset == 0 || isZone)
            && Arrays.stream(offsets).allMatch(each -> isSame(each - offset, offset))
        ? Optional.of(new FallbackTimeColumn(other, offset))
        : Optional.empty();
  }

  /**
   * Returns whether two times that differ by so much are the same. A zone may change by an hour in
   * summer.
   */
  private static boolean isSame(long difference, long offset) {
    return difference == 0 || (offset != 0 && Math.abs(difference) == Times.HOUR);
  }
}
