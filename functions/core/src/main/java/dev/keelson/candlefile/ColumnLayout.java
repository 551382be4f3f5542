package dev.keelson.candlefile;

import dev.keelson.candlefile.Header.Price;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.List;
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

    String text(Row row) {
      return columns().stream().map(row::cell).collect(Collectors.joining(" "));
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
    return HeaderlessLayout.layout(rows, sample);
  }

  private static ColumnLayout named(Row names, Header header, List<Row> data) {
    String place = names.number() == 0 ? "the first candle" : names.place();
    PriceColumns prices =
        new PriceColumns(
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
        header.volumes(),
        firstWithDigit(data, column).number(),
        names.cells());
  }

  /**
   * Returns the first of the time columns with the most distinct values. A spreadsheet may have
   * rounded the epoch times of one column.
   */
  private static int timeColumn(Header header, List<Row> data) {
    int best = -1;
    long most = 0;
    for (int column : header.times()) {
      TimeColumn cells = TimeColumn.of(column, -1, data);
      long times = data.stream().map(cells::text).filter(TimeParser::isTime).distinct().count();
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
