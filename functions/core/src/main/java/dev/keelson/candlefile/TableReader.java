package dev.keelson.candlefile;

import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the rows of one file into the candles of each market that it holds. */
final class TableReader {
  private static final int SAMPLE_ROWS = 100;

  private final Rows rows;
  private final List<Row> sample;
  private final Hints hints;

  private TableReader(Rows rows, Hints hints) throws IOException {
    this.rows = rows;
    this.hints = hints;
    sample = rows.first(SAMPLE_ROWS);
  }

  /**
   * Returns the candles by ticker. The ticker is empty if the file does not name its one market.
   */
  static Map<String, CandleFile> read(Rows rows, Hints hints) throws IOException {
    return new TableReader(rows, hints).read();
  }

  private Map<String, CandleFile> read() throws IOException {
    if (sample.isEmpty()) {
      throw new BadInput("the file is empty");
    }
    Map<String, ColumnLayout> wide = WideTable.layouts(sample);
    if (!wide.isEmpty()) {
      return readWide(wide);
    }
    ColumnLayout layout = ColumnLayout.of(rows, sample);
    int tickers = new Header(layout.header()).ticker();
    return tickers < 0 ? Map.of("", readOne(layout)) : readLong(layout, tickers);
  }

  private CandleFile readOne(ColumnLayout layout) throws IOException {
    RowParser parser = parser(layout);
    RowParser.visit(rows, parser::add);
    return CandleFile.of(parser, hints);
  }

  private Map<String, CandleFile> readWide(Map<String, ColumnLayout> layouts) throws IOException {
    Map<String, RowParser> parsers = new LinkedHashMap<>();
    for (Map.Entry<String, ColumnLayout> market : layouts.entrySet()) {
      parsers.put(market.getKey(), parser(market.getValue()));
    }
    RowParser.visit(rows, row -> parsers.values().stream().allMatch(parser -> parser.add(row)));
    Map<String, CandleFile> markets = finish(parsers);
    if (markets.isEmpty()) {
      throw new BadInput("none of its tickers has any prices");
    }
    return markets;
  }

  private Map<String, CandleFile> readLong(ColumnLayout layout, int column) throws IOException {
    Map<String, RowParser> parsers = LongTable.parse(rows, parser(layout), column);
    if (parsers.size() == 1) {
      String ticker = parsers.keySet().iterator().next();
      return Map.of(ticker, CandleFile.of(parsers.values().iterator().next(), hints));
    }
    Map<String, CandleFile> markets = finish(parsers);
    if (markets.size() < 2) {
      return Map.of(markets.keySet().stream().findFirst().orElse(""), readOne(layout));
    }
    if (!SameMarketCheck.followEachOther(
        markets.values().stream().map(file -> file.asSegment("")).toList())) {
      return markets;
    }
    String note =
        "its tickers follow each other in time, and were read as one market that was renamed: "
            + Excerpts.of(String.join(", ", markets.keySet()), 100);
    return Map.of("", readOne(layout).withNote(note));
  }

  /** Returns the candles of each ticker that has any. */
  private Map<String, CandleFile> finish(Map<String, RowParser> parsers) throws IOException {
    Map<String, CandleFile> markets = new LinkedHashMap<>();
    for (Map.Entry<String, RowParser> market : parsers.entrySet()) {
      RowParser parser = market.getValue();
      if (!parser.isEmpty()) {
        parser.forgetRowsWithoutPrices();
        markets.put(
            market.getKey(), Part.about(market.getKey(), () -> CandleFile.of(parser, hints)));
      }
    }
    return markets;
  }

  private RowParser parser(ColumnLayout layout) throws IOException {
    return new RowParser(rows, RowFormat.detect(rows, sample, layout, hints));
  }
}
