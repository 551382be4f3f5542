package dev.keelson.candlefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the layouts of a table that has a set of price columns for each ticker. yfinance writes the
 * tickers in a second header row, and a flattened table has names such as {@code Close_AAPL}.
 */
final class WideTable {
  private static final String FIELD =
      "(?i:adj(?:usted)?[ _.]?close|adjusted|open|high|low|close|volume|stock[ _.]splits)";
  private static final String TICKER =
      "(?!(?:BID|ASK|MID|ADJ)(?![A-Z0-9]))[A-Z0-9^][A-Z0-9./=_-]{0,40}";
  private static final List<Pattern> FLATTENED =
      Stream.of(
              "(?<field>" + FIELD + ")[ _.,']+(?<ticker>" + TICKER + ")",
              "(?<ticker>" + TICKER + ")[ _.,']+(?<field>" + FIELD + ")")
          .map(name -> Pattern.compile("(?:\\(')?" + name + "(?:'\\))?"))
          .toList();

  /** Each column's field and ticker. The ticker is empty for a column that all markets share. */
  private final List<String> fields;

  private final List<String> tickers;

  private WideTable(List<String> fields, List<String> tickers) {
    this.fields = fields;
    this.tickers = tickers;
  }

  /** Returns the layout of each ticker. There are none unless the table has several. */
  static Map<String, ColumnLayout> layouts(List<Row> sample) {
    for (int i = 0; i < sample.size() - 1; i++) {
      Row names = sample.get(i);
      if (hasTime(names) && hasTime(sample.get(i + 1))) {
        break;
      }
      if (names.size() > 2 * Header.Price.values().length
          && !hasTime(names)
          && new Header(names.cells()).isOfCandles()) {
        List<WideTable> readings = new ArrayList<>(List.of(flattened(names.cells())));
        if (!hasTime(sample.get(i + 1))) {
          readings.add(new WideTable(unmerged(names.cells()), sample.get(i + 1).cells()));
        }
        if (i > 0) {
          readings.add(new WideTable(names.cells(), unmerged(sample.get(i - 1).cells())));
        }
        List<Row> data = sample.subList(i + 1, sample.size());
        return readings.stream()
            .map(table -> table.layouts(names, data))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(Map.of());
      }
    }
    return Map.of();
  }

  private Map<String, ColumnLayout> layouts(Row names, List<Row> data) {
    List<String> markets = tickers.stream().distinct().filter(this::hasCandles).toList();
    if (markets.size() < 2 || markets.contains("")) {
      return Map.of();
    }
    Set<String> all = Set.copyOf(markets);
    Map<String, ColumnLayout> layouts = new LinkedHashMap<>();
    for (String market : markets) {
      List<String> own =
          IntStream.range(0, fields.size())
              .mapToObj(
                  i -> ticker(i).equals(market) || !all.contains(ticker(i)) ? fields.get(i) : "")
              .toList();
      Row header = names.withCells(own);
      layouts.put(market, ColumnLayout.named(header, new Header(own), data));
    }
    return layouts;
  }

  private boolean hasCandles(String ticker) {
    return new Header(
            IntStream.range(0, fields.size())
                .filter(i -> ticker(i).equals(ticker))
                .mapToObj(fields::get)
                .toList())
        .isOfCandles();
  }

  private String ticker(int column) {
    return column < tickers.size() ? tickers.get(column) : "";
  }

  private static WideTable flattened(List<String> names) {
    WideTable table = new WideTable(new ArrayList<>(), new ArrayList<>());
    for (String name : names) {
      Optional<Matcher> parts =
          FLATTENED.stream().map(form -> form.matcher(name)).filter(Matcher::matches).findFirst();
      table.fields.add(parts.map(found -> found.group("field")).orElse(name));
      table.tickers.add(parts.map(found -> found.group("ticker")).orElse(""));
    }
    return table;
  }

  /**
   * Repeats each cell into the empty ones after it, since a workbook merges equal cells of the
   * upper row.
   */
  private static List<String> unmerged(List<String> cells) {
    List<String> all = new ArrayList<>(cells);
    for (int i = 1; i < all.size(); i++) {
      all.set(i, all.get(i).isEmpty() ? all.get(i - 1) : all.get(i));
    }
    return all;
  }

  private static boolean hasTime(Row row) {
    return TimeParser.isTime(row.cell(0));
  }
}
