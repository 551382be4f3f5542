package dev.keelson.candlefile;

import dev.keelson.candlefile.ColumnLayout.PriceColumns;
import dev.keelson.candlefile.Hints.DecimalMark;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Turns one market's rows into candles, in the file's order, and counts the rows that it cannot
 * use.
 */
final class RowParser {
  /**
   * The range of valid numbers. One outside it is a fault in the file, and would slow exact
   * arithmetic.
   */
  private static final double SMALLEST = 1e-18;

  private static final double LARGEST = 1e24;

  /**
   * The row at which the rest of the file is counted. From this size on, counting pays by saving
   * memory or by refusing the file early.
   */
  private static final int COUNT_AT_ROW = 100_000;

  static final int MAX_HEADER_ROWS = 100;

  private final Rows rows;
  private final RowFormat format;
  private final ColumnLayout layout;
  private final PriceColumns prices;
  private final DecimalMark mark;
  private final LocalTimeResolver resolver;
  private final VolumeColumns volumes;
  private final SplitColumns splits;
  private final JsonListTracker lists = new JsonListTracker();
  private final CandlesBuilder candles = new CandlesBuilder(64);
  private ProblemCount skipped = new ProblemCount();

  /** The skipped rows, apart from those that have a time and no price at all. */
  private final ProblemCount damaged = new ProblemCount();

  private final ProblemCount withoutVolume = new ProblemCount();
  private final ProblemCount swapped = new ProblemCount();
  private final ProblemCount zeroLow = new ProblemCount();
  private final ProblemCount outsideRange = new ProblemCount();
  private int headings;
  private int seen;

  /** Whether other parsers get some of the file's rows. */
  private boolean sharesRows;

  /** How many rows had one kind of problem, and the first of them. */
  private static final class ProblemCount {
    int count;
    String first = "";

    void add(Row row, Function<Row, String> problem) {
      if (count++ == 0) {
        first = row.place() + ": " + problem.apply(row);
      }
    }

    Stream<String> note(String what) {
      return count == 0
          ? Stream.empty()
          : Stream.of(what + ": " + count + " (first at " + first + ")");
    }
  }

  RowParser(Rows rows, RowFormat format) {
    this.rows = rows;
    this.format = format;
    layout = format.layout();
    prices = layout.prices();
    mark = format.mark();
    resolver = format.resolver();
    volumes = format.volumes();
    splits = new SplitColumns(format.header(), mark);
  }

  /** Hands the rows to a visitor that adds them to parsers. */
  static void visit(Rows rows, Predicate<Row> visitor) throws IOException {
    try {
      rows.visit(visitor);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns a parser for the rows of another market in the same columns. */
  RowParser sibling() {
    RowParser sibling = new RowParser(rows, format);
    sibling.sharesRows = true;
    sharesRows = true;
    return sibling;
  }

  /**
   * Stops counting the rows without any price, which a table of several markets has wherever one
   * was not traded.
   */
  void forgetRowsWithoutPrices() {
    skipped = damaged;
  }

  boolean isEmpty() {
    return candles.size() == 0;
  }

  /** Returns whether a row has a time or prices, and so is no heading or footer. */
  boolean isData(Row row) {
    return layout.time().read(row, format.order()) != TimeParser.NONE || hasPrices(row);
  }

  ColumnLayout layout() {
    return layout;
  }

  SplitColumns splits() {
    return splits;
  }

  /**
   * Returns the candles of the rows that were added. Refuses a file in which most rows are bad,
   * since its columns cannot be what they seem.
   */
  CandlesBuilder finish() {
    if (candles.size() < skipped.count) {
      throw new BadInput(skipped.first + ", and most rows are no better");
    }
    if (candles.size() < 2 * outsideRange.count) {
      throw new BadInput(
          outsideRange.first + " and most other rows are not in the order open, high, low, close");
    }
    lists.check(candles);
    return candles;
  }

  int skippedRows() {
    return skipped.count;
  }

  List<String> notes() {
    return Stream.of(
            format.notes(),
            resolver.note().stream(),
            skipped.note("rows skipped"),
            outsideRange.note("candles whose open or close is outside their low and high"),
            zeroLow.note("candles with a low of 0, which would fill any limit buy"),
            swapped.note("candles whose base and quote volumes are swapped, and were swapped back"),
            withoutVolume.note("candles without a volume, read as 0"))
        .flatMap(notes -> notes)
        .toList();
  }

  /** Parses a row, and returns true so that a visit goes on. */
  boolean add(Row row) {
    // Before the first time, a row with prices is a damaged candle, and any other is a heading.
    if (row.number() < layout.firstRow() && !hasPrices(row)) {
      headings++;
      return true;
    }
    if (++seen == COUNT_AT_ROW && !sharesRows) {
      reserve();
    }
    checkCount(seen);
    long time = layout.time().read(row, format.order(), resolver);
    FallbackTimeColumn fallbackTimes = format.fallbackTimes();
    if (fallbackTimes != null) {
      time = fallbackTimes.repair(row, time);
    }
    if (time == TimeParser.NONE) {
      skip(row, bad -> Excerpts.quote(layout.time().text(bad)) + " is not a time");
    } else if (time == LocalTimeResolver.SKIPPED) {
      skip(
          row,
          bad ->
              Excerpts.quote(layout.time().text(bad))
                  + " is a time that the clocks skip in that time zone");
    } else if (!layout.header().isEmpty() && !row.isBlankFrom(layout.header().size())) {
      skip(row, bad -> "the row has more cells than the header, so its columns may have shifted");
    } else {
      add(row, time);
    }
    return true;
  }

  private void skip(Row row, Function<Row, String> problem) {
    skipped.add(row, problem);
    damaged.add(row, problem);
  }

  private void add(Row row, long time) {
    double open = format.price(row, prices.open());
    double high = format.price(row, prices.high());
    double low = format.price(row, prices.low());
    double close = format.price(row, prices.close());
    // A site that rounds its prices may leave a low of 0 under a real open and close.
    if (!(isPrice(open) && isPrice(high) && isPrice(close) && (isPrice(low) || low == 0))
        || high < low) {
      Function<Row, String> problem =
          bad ->
              quotePrices(bad)
                  + (prices.areClosesOnly()
                      ? " is not a price"
                      : " is not an open, high, low and close");
      if (DoubleStream.of(open, high, low, close).allMatch(Double::isNaN)) {
        skipped.add(row, problem);
      } else {
        skip(row, problem);
      }
      return;
    }
    if (open > high || close > high || open < low || close < low) {
      outsideRange.add(row, this::quotePrices);
    }
    if (low == 0) {
      zeroLow.add(row, this::quotePrices);
    }
    if (splits.exist()) {
      splits.add(row, time, close);
    }
    lists.add(row.list(), candles.size());
    candles.add(time, open, high, low, close, volume(row, low, high));
  }

  private boolean hasPrices(Row row) {
    return Double.isFinite(NumberParser.read(row, prices.high(), mark))
        && Double.isFinite(NumberParser.read(row, prices.low(), mark));
  }

  /**
   * Counts the rows and reserves room for them. For a clean file the room is exact, so the columns
   * are not copied again.
   */
  private void reserve() {
    try {
      long count = rows.count();
      checkCount(count - MAX_HEADER_ROWS);
      candles.reserve((int) count - headings - skipped.count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void checkCount(long count) {
    if (count > CandleFile.MAX_CANDLES) {
      throw new BadInput(
          "a file, or one market's files together, may hold at most 10,000,000 candles");
    }
  }

  private static boolean isPrice(double number) {
    return number >= SMALLEST && number <= LARGEST;
  }

  private String quotePrices(Row row) {
    return Excerpts.quote(prices.text(row));
  }

  private double volume(Row row, double low, double high) {
    double volume = NumberParser.read(row, volumes.base(), mark);
    if (volumes.quote() >= 0) {
      double other = NumberParser.read(row, volumes.quote(), mark);
      if (VolumeColumns.areSwapped(volume, other, low, high)) {
        swapped.add(
            row,
            bad ->
                Excerpts.quote(bad.cell(volumes.base()))
                    + " and "
                    + Excerpts.quote(bad.cell(volumes.quote())));
        volume = other;
      }
    }
    if (volume <= LARGEST) {
      return volume < SMALLEST ? 0 : volume;
    }
    withoutVolume.add(
        row,
        bad -> volumes.base() < 0 ? "no volume column" : Excerpts.quote(bad.cell(volumes.base())));
    return 0;
  }
}
