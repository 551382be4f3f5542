package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DateOrder;
import java.util.Arrays;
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
  private long previous;

  private FallbackTimeColumn(TimeColumn column) {
    this.column = column;
  }

  /**
   * Finds a second time column that agrees with the epoch counts in all the sample's unrounded
   * rows.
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
        .filter(
            other ->
                Arrays.stream(DateOrder.values())
                    .anyMatch(order -> agree(counts, other, order, whole)))
        .findFirst()
        .map(FallbackTimeColumn::new);
  }

  /** Returns a row's time, given the time that its epoch count reads as. */
  long repair(Row row, long time) {
    long best = time;
    if (mayBeRounded(time)) {
      long byDay = column.read(row, DateOrder.DAY_FIRST);
      long byMonth = column.read(row, DateOrder.MONTH_FIRST);
      long spare = distance(byDay) <= distance(byMonth) ? byDay : byMonth;
      boolean confirmed = time != TimeParser.NONE && (time == byDay || time == byMonth);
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

  private static boolean agree(TimeColumn one, TimeColumn other, DateOrder order, List<Row> rows) {
    return rows.stream().allMatch(row -> one.read(row, order) == other.read(row, order));
  }
}
