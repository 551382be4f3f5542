package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DateOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which columns hold a row's time, and in what form.
 *
 * @param clock the column of the time of day, if that is apart from the date. Otherwise -1
 * @param clockDigits how many digits a time of day without colons has: 4 or 6
 * @param atClose whether the header says that it is the candle's end
 * @param days set if the date is a spreadsheet's count of days
 * @param fractions set if the time of day is a spreadsheet's fraction of a day
 */
record TimeColumn(
    int date,
    int clock,
    int clockDigits,
    boolean atClose,
    @Nullable ExcelSerialDates days,
    @Nullable ExcelSerialDates fractions) {
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?i)[0-9]{1,2}:[0-9]{2}[0-9:.]*(\\h?[ap]m)?(z|[+-][0-9:]+)?");
  private static final Pattern DIGITS_OF_DAY = Pattern.compile("[0-9]{1,6}");
  private static final int HHMM = 4;
  private static final int HHMMSS = 6;

  /** Detects the form of the date and time-of-day columns from the data. */
  static TimeColumn of(int date, int clock, List<Row> data) {
    boolean seconds = data.stream().anyMatch(row -> row.cell(clock).length() > HHMM);
    boolean fractions =
        data.stream()
            .anyMatch(
                row ->
                    row.cell(clock).length() > 1 && ExcelSerialDates.isFraction(row.cell(clock)));
    return new TimeColumn(
        date,
        clock,
        seconds ? HHMMSS : HHMM,
        false,
        ExcelSerialDates.isColumnOfDays(data, date) ? ExcelSerialDates.of(data, date) : null,
        fractions ? ExcelSerialDates.of(data, clock) : null);
  }

  static boolean isClock(String cell) {
    return TIME_OF_DAY.matcher(cell).matches();
  }

  /**
   * Detects the form of a named date column. The header's time-of-day column is used too, if it
   * completes the date.
   */
  static TimeColumn named(Header header, int date, List<Row> data) {
    int clock = header.clock();
    TimeColumn joined = of(date, clock, data);
    boolean completes =
        data.stream()
            .filter(
                row ->
                    joined.fractions != null
                        || isClock(row.cell(clock))
                        || DIGITS_OF_DAY.matcher(row.cell(clock)).matches())
            .anyMatch(row -> TimeParser.isTime(joined.text(row)));
    TimeColumn found = completes ? joined : of(date, -1, data);
    return new TimeColumn(
        date,
        found.clock,
        found.clockDigits,
        header.isCloseTime(date),
        found.days,
        found.fractions);
  }

  /**
   * Returns a note if numbers were read as a spreadsheet's dates, so that a person can check that.
   */
  Optional<String> note() {
    return Optional.ofNullable(days)
        .map(read -> "its times are numbers, and were read as Excel's days since 1900");
  }

  /** Returns the row's time in epoch milliseconds, or {@link TimeParser#NONE}. */
  long read(Row row, DateOrder order) {
    return read(row, order, LocalTimeResolver.UTC);
  }

  long read(Row row, DateOrder order, LocalTimeResolver resolver) {
    long time =
        days == null
            ? FastTimeParser.read(row, date, clock, order, resolver)
            : FastTimeParser.read(Row.of("", 0, List.of(text(row))), 0, -1, order, resolver);
    return time != TimeParser.NONE ? time : TimeParser.read(text(row), order, resolver);
  }

  String text(Row row) {
    String day = days == null ? row.cell(date) : days.date(row.cell(date));
    if (clock < 0) {
      return day;
    }
    String ofDay = fractions == null ? row.cell(clock) : fractions.clock(row.cell(clock));
    if (DIGITS_OF_DAY.matcher(ofDay).matches()) {
      String digits = "0".repeat(Math.max(0, clockDigits - ofDay.length())) + ofDay + "00";
      ofDay = digits.substring(0, 2) + ":" + digits.substring(2, 4) + ":" + digits.substring(4, 6);
    }
    return day + " " + ofDay;
  }
}
