package dev.keelson.candlefile;

import dev.keelson.candlefile.Header.Price;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which columns of a file hold the time, the prices and the volume.
 *
 * @param volumes every column that may be the volume
 * @param firstRow the number of the row where the data starts, after titles and headers
 * @param header the header's cells, or none if the columns were taken by position
 */
record ColumnLayout(
    TimeColumn time,
    PriceColumns prices,
    List<Integer> volumes,
    long firstRow,
    List<String> header) {
  /** The columns of the four prices. */
  record PriceColumns(int open, int high, int low, int close) {
    List<Integer> columns() {
      return List.of(open, high, low, close);
    }

    boolean areClosesOnly() {
      return high == low;
    }

    String text(Row row) {
      return columns().stream().distinct().map(row::cell).collect(Collectors.joining(" "));
    }
  }

  /** Detects the layout from the header, or else from the cells. */
  static ColumnLayout of(Rows rows, List<Row> sample) throws IOException {
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      Header header = new Header(row.cells());
      // A title may speak of highs and lows too, so the last such row before the data counts.
      if (header.isOfCandles()
          && (i + 1 == sample.size() || !new Header(sample.get(i + 1).cells()).isOfCandles())) {
        return named(row, header, sample.subList(i + 1, sample.size()));
      }
    }
    // A header in an unknown language may have a known name for its close alone.
    int closes = headerOfCloses(sample);
    if (closes >= 0 && !HeaderlessLayout.fits(sample)) {
      Row row = sample.get(closes);
      return named(row, new Header(row.cells()), sample.subList(closes + 1, sample.size()));
    }
    return HeaderlessLayout.layout(rows, sample);
  }

  /** Returns the index of the last row before the data that names a close and no range, or -1. */
  private static int headerOfCloses(List<Row> sample) {
    int found = -1;
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      // A title may be a date, but two rows with times are data.
      if (startsWithTime(row) && (found >= 0 || (i > 0 && startsWithTime(sample.get(i - 1))))) {
        break;
      }
      if (row.size() > 1 && new Header(row.cells()).loneClose() >= 0) {
        found = i;
      }
    }
    return found;
  }

  private static boolean startsWithTime(Row row) {
    return row.cells().stream().limit(3).anyMatch(TimeParser::isTime);
  }

  /** Returns a warning if the file has no highs and lows. */
  Optional<String> note() {
    return prices.areClosesOnly()
        ? Optional.of(
            "it has no highs or lows, so each candle is flat at its close, and stops and targets miss the moves within a candle")
        : Optional.empty();
  }

  /** Finds the columns by a header, which is the given row or a part of it. */
  static ColumnLayout named(Row names, Header header, List<Row> data) {
    String place = names.number() == 0 ? "the first candle" : names.place();
    int lone = header.loneClose();
    PriceColumns prices =
        lone >= 0
            ? new PriceColumns(lone, lone, lone, lone)
            : new PriceColumns(
                header.price(Price.OPEN, place),
                header.price(Price.HIGH, place),
                header.price(Price.LOW, place),
                header.price(Price.CLOSE, place));
    if (data.isEmpty()) {
      throw new BadInput(place + ": there are no candles after the header");
    }
    int column = timeColumn(header, data);
    return new ColumnLayout(
        TimeColumn.named(header, column, data),
        prices,
        volumes(header, prices, data),
        firstWithDigit(data, column).number(),
        names.cells());
  }

  private static List<Integer> volumes(Header header, PriceColumns prices, List<Row> data) {
    int okxBase = header.column("volccy");
    return okxBase > 0 && VolumeColumns.countsContracts(data, prices, okxBase - 1)
        ? List.of(okxBase)
        : header.volumes();
  }

  /**
   * Returns the first of the time columns with the most distinct values. A spreadsheet may have
   * rounded the epoch times of one column.
   */
  private static int timeColumn(Header header, List<Row> data) {
    int best = -1;
    long most = 0;
    List<Integer> named = header.times();
    for (int column : named) {
      TimeColumn cells = TimeColumn.of(column, -1, data);
      long times =
          data.stream()
              .map(cells::text)
              .filter(TimeParser::isTime)
              .distinct()
              .limit(named.size() == 1 ? 1 : data.size())
              .count();
      if (times > most + most / 4) {
        best = column;
        most = times;
      }
    }
    return best >= 0 ? best : unnamedTimeColumn(header, data);
  }

  /**
   * Finds the time column of a file whose header names none. A large number counts as a time only
   * in the first column, since elsewhere it may be an amount.
   */
  private static int unnamedTimeColumn(Header header, List<Row> data) {
    for (int column = 0; column < header.size(); column++) {
      boolean first = column == 0 && !header.volumes().contains(column);
      if (times(data, column).anyMatch(cell -> first || !cell.matches("[0-9]+(\\.[0-9]*)?"))) {
        return column;
      }
    }
    if (!header.known().contains(0) && ExcelSerialDates.isColumnOfDays(data, 0)) {
      return 0;
    }
    int column = header.times().isEmpty() ? 0 : header.times().get(0);
    Row shown = firstWithDigit(data, column);
    throw new BadInput(
        "%s: %s is not a time; a file needs a column of times, such as 2024-01-31 13:00 or whole epoch seconds"
            .formatted(shown.place(), Excerpts.quote(shown.cell(column))));
  }

  private static Stream<String> times(List<Row> data, int column) {
    return data.stream().map(row -> row.cell(column)).filter(TimeParser::isTime);
  }

  /** Returns the first row with a digit in the time column. That skips any further header rows. */
  private static Row firstWithDigit(List<Row> data, int column) {
    return data.stream()
        .filter(row -> row.cell(column).chars().anyMatch(Character::isDigit))
        .findFirst()
        .orElse(data.get(0));
  }
}
