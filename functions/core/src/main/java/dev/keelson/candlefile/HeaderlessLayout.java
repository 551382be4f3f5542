package dev.keelson.candlefile;

import dev.keelson.candlefile.ColumnLayout.PriceColumns;
import dev.keelson.candlefile.Hints.DecimalMark;
import dev.keelson.market.Candles;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the columns of a file without a header: a time, then four prices, then the volume. */
final class HeaderlessLayout {
  private static final int PRICES = 4;

  /**
   * How many rows must fit only one order of the prices. The rows of an idle market fit every
   * order.
   */
  private static final int ENOUGH_ROWS = 100;

  private static final int MAX_ROWS = 20_000;

  private final List<PriceColumns> orders;
  private final int[] fitting;
  private int decisiveRows;
  private int seen;

  /**
   * Prepares the candidate orders for prices that start at this column: the usual one, then
   * Coinbase Exchange's and KuCoin's.
   */
  private HeaderlessLayout(int at) {
    orders =
        List.of(
            new PriceColumns(at, at + 1, at + 2, at + 3),
            new PriceColumns(at + 2, at + 1, at, at + 3),
            new PriceColumns(at, at + 2, at + 3, at + 1));
    fitting = new int[orders.size()];
  }

  static ColumnLayout layout(Rows rows, List<Row> sample) throws IOException {
    for (Row first : sample) {
      for (int date = 0; date < Math.min(3, first.size() - PRICES); date++) {
        if (TimeParser.isTime(first.cell(date))) {
          return layout(rows, sample, first, date);
        }
      }
    }
    // A number like those beside it is a price, and not a spreadsheet's count of days.
    Row last = sample.get(sample.size() - 1);
    if (last.size() > PRICES
        && ExcelSerialDates.isColumnOfDays(sample, 0)
        && !ExcelSerialDates.isColumnOfDays(sample, 1)) {
      return layout(rows, sample, sample.get(0), 0);
    }
    throw new BadInput(
        sample.get(0).place()
            + ": found no header with open, high, low and close, and no row that starts with a time and four prices");
  }

  private static ColumnLayout layout(Rows rows, List<Row> sample, Row first, int date)
      throws IOException {
    boolean hasClock = TimeColumn.isClock(first.cell(date + 1));
    int at = date + (hasClock ? 2 : 1);
    HeaderlessLayout positions = new HeaderlessLayout(at);
    rows.visit(positions::examine);
    PriceColumns prices = positions.best();
    return new ColumnLayout(
        TimeColumn.of(date, hasClock ? date + 1 : -1, sample),
        prices,
        volume(sample, first, prices, at + PRICES),
        first.number(),
        List.of());
  }

  /** Returns whether most rows start with a time and four prices in one of the known orders. */
  static boolean fits(List<Row> sample) {
    List<Row> data =
        sample.stream()
            .filter(
                row ->
                    row.cells().stream()
                        .limit(3)
                        .anyMatch(cell -> TimeParser.isTime(cell) || cell.matches("[0-9.,]+")))
            .toList();
    for (int at = 1; at <= 4; at++) {
      HeaderlessLayout positions = new HeaderlessLayout(at);
      data.forEach(positions::examine);
      if (2 * Arrays.stream(positions.fitting).max().orElse(0) > data.size()) {
        return true;
      }
    }
    return false;
  }

  /** Returns a note if the prices are not in the usual order. */
  static Optional<String> note(ColumnLayout layout) {
    PriceColumns prices = layout.prices();
    return layout.header().isEmpty() && prices.low() != prices.open() + 2
        ? Optional.of(
            "there is no header; by their values, open, high, low and close are columns "
                + prices.columns().stream()
                    .map(i -> String.valueOf(i + 1))
                    .collect(Collectors.joining(", ")))
        : Optional.empty();
  }

  /**
   * Refuses a file whose open and close seem to be swapped. The high and low cannot show that, but
   * a candle opens near the previous close.
   */
  static void checkOpenAndClose(Candles candles) {
    double asRead = 0;
    double exchanged = 0;
    for (int i = 1; i < candles.size(); i++) {
      asRead += Math.abs(candles.open(i) - candles.close(i - 1));
      exchanged += Math.abs(candles.close(i) - candles.open(i - 1));
    }
    if (candles.size() >= 5 && 2 * exchanged < asRead) {
      throw new BadInput(
          "the close seems to come before the open; add a header that names the columns, such as time,close,high,low,open,volume");
    }
  }

  private boolean examine(Row row) {
    int fits = 0;
    for (int i = 0; i < fitting.length; i++) {
      PriceColumns order = orders.get(i);
      if (isInRange(row, order.open(), order) && isInRange(row, order.close(), order)) {
        fitting[i]++;
        fits++;
      }
    }
    decisiveRows += fits == 1 ? 1 : 0;
    return decisiveRows < ENOUGH_ROWS && ++seen < MAX_ROWS;
  }

  private PriceColumns best() {
    int best = 0;
    for (int i = 1; i < fitting.length; i++) {
      best = fitting[i] > fitting[best] ? i : best;
    }
    return orders.get(best);
  }

  /**
   * Returns the volume's column, if there is one. Kraken's API puts the average price, which is 0
   * without trades, before the volume, and OKX puts a number of contracts there.
   */
  private static List<Integer> volume(
      List<Row> sample, Row first, PriceColumns prices, int column) {
    List<Row> traded = sample.stream().filter(row -> number(row, column) > 0).toList();
    boolean isPrice =
        first.size() == column + 3
            && !traded.isEmpty()
            && traded.stream().filter(row -> isInRange(row, column, prices)).count()
                >= 0.9 * traded.size();
    boolean isNext = isPrice || VolumeColumns.countsContracts(sample, prices, column);
    return first.size() > column ? List.of(isNext ? column + 1 : column) : List.of();
  }

  private static boolean isInRange(Row row, int column, PriceColumns prices) {
    double value = number(row, column);
    return value >= number(row, prices.low()) && value <= number(row, prices.high());
  }

  /**
   * Parses a cell with either decimal mark. The mark is not known yet, and hardly affects which
   * price is the highest.
   */
  static double number(Row row, int column) {
    double value = NumberParser.read(row, column, DecimalMark.POINT);
    return Double.isNaN(value) ? NumberParser.read(row, column, DecimalMark.COMMA) : value;
  }
}
