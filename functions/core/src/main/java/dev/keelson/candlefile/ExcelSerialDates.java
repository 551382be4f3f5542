package dev.keelson.candlefile;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Converts a spreadsheet's serial dates, which count days since 1899 and have the time of day as a
 * fraction.
 *
 * @param decimals the most decimals that the column shows, which tells how far its times were
 *     rounded
 */
record ExcelSerialDates(int decimals) {
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final int DAY = 86_400;

  /** Matches the serial dates of the years 1927 to 2118. */
  private static final Pattern DAYS = Pattern.compile("[1-7][0-9]{4}([.,][0-9]{1,20})?");

  private static final Pattern FRACTION =
      Pattern.compile("0|0?[.,][0-9]{1,25}|[0-9][.,][0-9]{1,20}[eE]-0?[1-5]");
  private static final int[] ROUND_SECONDS = {3600, 1800, 900, 300, 60};

  /** Returns whether most of a column's cells could be serial dates. */
  static boolean isColumnOfDays(List<Row> data, int column) {
    return 2 * data.stream().filter(row -> DAYS.matcher(row.cell(column)).matches()).count()
        > data.size();
  }

  static boolean isFraction(String cell) {
    return FRACTION.matcher(cell).matches();
  }

  static ExcelSerialDates of(List<Row> data, int column) {
    return new ExcelSerialDates(
        data.stream()
            .map(row -> row.cell(column).replace(',', '.'))
            .mapToInt(cell -> cell.contains(".") ? cell.length() - cell.indexOf('.') - 1 : 0)
            .max()
            .orElse(0));
  }

  /** Converts a serial date to ISO 8601. Any other cell is returned as it is. */
  String date(String cell) {
    if (!DAYS.matcher(cell).matches()) {
      return cell;
    }
    long seconds = seconds(cell);
    LocalDate date = DAY_ZERO.plusDays(seconds / DAY);
    return seconds % DAY == 0
        ? date.toString()
        : date + " " + LocalTime.ofSecondOfDay(seconds % DAY);
  }

  String clock(String cell) {
    return isFraction(cell) ? LocalTime.ofSecondOfDay(seconds(cell) % DAY).toString() : cell;
  }

  /** Returns the roundest number of seconds that a spreadsheet would show as this number. */
  private long seconds(String cell) {
    double exact = Double.parseDouble(cell.replace(',', '.')) * DAY;
    double slack = 0.5 * DAY / Math.pow(10, Math.max(decimals, 2));
    for (int unit : ROUND_SECONDS) {
      long round = Math.round(exact / unit) * unit;
      if (Math.abs(round - exact) <= slack) {
        return round;
      }
    }
    return Math.round(exact);
  }
}
