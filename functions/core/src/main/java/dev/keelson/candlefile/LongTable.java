package dev.keelson.candlefile;

import java.io.IOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Hands each row of a table with a column of tickers to a parser for that row's ticker. */
final class LongTable {
  /** The most tickers. A column with more values holds something else, such as the rows' ids. */
  private static final int MAX_TICKERS = Part.MAX_FILES;

  private final RowParser first;
  private final int column;
  private final Map<String, RowParser> parsers = new LinkedHashMap<>();

  /** The ticker that each cell stands for, so that a cell is normalized only once. */
  private final Map<String, String> tickers = new HashMap<>();

  private RowParser current;
  private byte[] currentTicker = {};
  private long rows;

  private LongTable(RowParser first, int column) {
    this.first = first;
    this.column = column;
    current = first;
  }

  /**
   * Parses the rows, and returns each ticker's parser. There are none if the column holds no
   * tickers.
   */
  static Map<String, RowParser> parse(Rows rows, RowParser first, int column) throws IOException {
    LongTable table = new LongTable(first, column);
    RowParser.visit(rows, table::add);
    return table.tickers.size() > MAX_TICKERS ? Map.of() : table.parsers;
  }

  private boolean add(Row row) {
    int start = row.start(column);
    int end = row.end(column);
    // A row without a ticker belongs to the one above, as under a merged cell of a workbook.
    if (start < end
        && !Arrays.equals(row.text(), start, end, currentTicker, 0, currentTicker.length)) {
      String ticker = tickers.computeIfAbsent(row.cell(column), LongTable::normal);
      if (parsers.containsKey(ticker) || first.isData(row)) {
        current =
            parsers.computeIfAbsent(ticker, name -> parsers.isEmpty() ? first : first.sibling());
        currentTicker = Arrays.copyOfRange(row.text(), start, end);
      }
    }
    RowParser.checkCount(++rows - RowParser.MAX_HEADER_ROWS);
    return current.add(row) && tickers.size() <= MAX_TICKERS;
  }

  /**
   * Returns a ticker in capitals and without a final full stop, so that its spellings are one
   * market.
   */
  private static String normal(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .replaceFirst("\\.$", "");
  }
}
