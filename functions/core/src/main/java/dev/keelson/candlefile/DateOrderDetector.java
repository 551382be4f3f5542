package dev.keelson.candlefile;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.candlefile.Hints.DateOrder;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Detects whether a file's dates have the day or the month first. It refuses an ambiguous file
 * rather than guess.
 */
final class DateOrderDetector {
  private final ColumnLayout layout;
  private @Nullable DateOrder order;
  private @Nullable Row ambiguousRow;
  private final MonthStarts dayFirst = new MonthStarts();
  private final MonthStarts monthFirst = new MonthStarts();

  /**
   * Tracks whether one date order makes every date the first of a month, over more than one year.
   */
  private static final class MonthStarts {
    private boolean all = true;
    private int year;
    private boolean years;

    void add(long time) {
      LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(time, Times.DAY));
      all &= date.getDayOfMonth() == 1;
      years |= year != 0 && year != date.getYear();
      year = date.getYear();
    }

    boolean areMonthly() {
      return all && years;
    }
  }

  private DateOrderDetector(ColumnLayout layout) {
    this.layout = layout;
  }

  /** Detects the order. It reads beyond the sample only if the sample is ambiguous. */
  static DateOrder detect(Rows rows, List<Row> sample, ColumnLayout layout) throws IOException {
    DateOrderDetector dates = new DateOrderDetector(layout);
    sample.forEach(dates::examine);
    // The sample may be all of one day, such as 01/01, that reads the same both ways.
    if (dates.order == null
        && sample.stream().anyMatch(row -> TimeParser.hasYearLast(layout.time().text(row)))) {
      rows.visit(dates::examine);
    }
    return dates.result();
  }

  /** Examines a row, and returns whether the order is still unknown. */
  private boolean examine(Row row) {
    if (order == null && row.number() >= layout.firstRow()) {
      long byDay = layout.time().read(row, DateOrder.DAY_FIRST);
      long byMonth = layout.time().read(row, DateOrder.MONTH_FIRST);
      if (byDay != TimeParser.NONE && byMonth != TimeParser.NONE) {
        dayFirst.add(byDay);
        monthFirst.add(byMonth);
        ambiguousRow = ambiguousRow == null && byDay != byMonth ? row.copy() : ambiguousRow;
      } else if (byDay != byMonth) {
        order = byDay == TimeParser.NONE ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
      }
    }
    return order == null;
  }

  /**
   * Returns the order, or refuses the file. Monthly candles settle it, since in the wrong order
   * they would be the first twelve days of each January.
   */
  private DateOrder result() {
    if (order != null || ambiguousRow == null) {
      return requireNonNullElse(order, DateOrder.DAY_FIRST);
    }
    if (dayFirst.areMonthly() != monthFirst.areMonthly()) {
      return dayFirst.areMonthly() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }
    throw new BadInput(
        "%s: %s may have the day or the month first; say which with --date-order day-first or month-first"
            .formatted(ambiguousRow.place(), Excerpts.quote(layout.time().text(ambiguousRow))));
  }
}
