package dev.keelson.candlefile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.candlefile.Hints.Edge;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The candles of a file, and what had to be left out. */
public final class CandleFile {
  public static final int MAX_CANDLES = 10_000_000;
  public static final long MAX_BYTES = 1L << 30;

  private final Spacing spacing;

  /**
   * The candles. Their interval is a dummy if their spacing is not an interval that strategies
   * support.
   */
  private final Candles candles;

  private final int skippedRows;
  private final int repeatedRows;
  private final List<String> notes;
  private final List<SplitColumns.Values> splitColumns;

  /** Sorts the rows, which may be in any order, and drops those that repeat a time. */
  CandleFile(
      CandlesBuilder rows,
      int skippedRows,
      int repeatedRows,
      List<String> notes,
      List<SplitColumns.Values> splitColumns) {
    this.splitColumns = splitColumns;
    int usable = rows.size();
    CandlesBuilder sorted = CandleSorter.sort(rows);
    spacing = Spacing.of(sorted);
    candles = sorted.build(spacing.interval().orElse(Interval.M1));
    this.skippedRows = skippedRows;
    this.repeatedRows = repeatedRows + usable - sorted.size();
    this.notes = new ArrayList<>(notes);
    if (usable > sorted.size()) {
      this.notes.add("rows left out for repeating a time: " + (usable - sorted.size()));
    }
  }

  /**
   * Reads a file. Throws {@link BadInput} if it is not a candle file, or can be read in two ways.
   */
  public static CandleFile read(Source source, Hints hints) throws IOException {
    return join(Part.of("", source), hints);
  }

  /**
   * Reads one or more files of one market as a single series. Refuses files of several markets or
   * intervals.
   */
  public static CandleFile join(List<Part> parts, Hints hints) throws IOException {
    Map<String, CandleFile> markets = byTicker(parts, hints);
    if (markets.size() > 1) {
      throw new BadInput(
          "it holds several markets, "
              + Excerpts.of(String.join(", ", markets.keySet()), 100)
              + "; a file must hold one market");
    }
    return markets.values().iterator().next();
  }

  /** Reads files that may each hold several markets, and returns the candles of each ticker. */
  static Map<String, CandleFile> byTicker(List<Part> parts, Hints hints) throws IOException {
    Map<String, CandleFile> markets =
        new LinkedHashMap<>(
            parts.size() == 1 ? parts.get(0).read(hints) : FileJoiner.join(parts, hints));
    markets.replaceAll((ticker, file) -> file.adjustedForSplits());
    return markets;
  }

  /** Returns the candles of a parser that has been given all its rows. */
  static CandleFile of(RowParser parser, Hints hints) {
    ColumnLayout layout = parser.layout();
    CandleFile file =
        new CandleFile(
            parser.finish(), parser.skippedRows(), 0, parser.notes(), parser.splits().finish());
    if (layout.header().isEmpty()) {
      HeaderlessLayout.checkOpenAndClose(file.candles);
    }
    if (hints.times() != null) {
      return hints.times() == Edge.CLOSE ? file.withOpenTimes() : file;
    }
    if (layout.time().atClose() || CandleSorter.hasCloseTimes(file.candles)) {
      file.notes.add(
          "its times mark each candle's end, and were moved back by " + file.spacing.spelling());
      return file.withOpenTimes();
    }
    return file;
  }

  /** Returns the candles. Throws {@link BadInput} unless strategies support their interval. */
  public Candles candles() {
    requireTwo();
    if (spacing.interval().isEmpty()) {
      throw new BadInput(
          "the candles are %s apart, and the intervals are %s"
              .formatted(
                  spacing.spelling(),
                  Arrays.stream(Interval.values())
                      .map(Interval::spelling)
                      .collect(Collectors.joining(" "))));
    }
    return candles;
  }

  /**
   * Returns a summary of the file, whatever its interval. The interval is null for a single candle.
   */
  public ObjectNode summary() {
    ObjectNode summary = Json.object().put("count", candles.size());
    summary.put("interval", spacing.step() == 0 ? null : spacing.spelling());
    summary.set("first", describe(0));
    summary.set("last", describe(candles.size() - 1));
    int gaps = 0;
    for (int i = 1; i < candles.size(); i++) {
      gaps += spacing.isGap(candles.openTime(i - 1), candles.openTime(i)) ? 1 : 0;
    }
    return summary.put("gaps", gaps).put("skipped_rows", skippedRows + repeatedRows);
  }

  public int skippedRows() {
    return skippedRows;
  }

  public int repeatedRows() {
    return repeatedRows;
  }

  /** Returns warnings about the file, one line for each kind. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Adds a warning, and returns this file. */
  CandleFile withNote(String note) {
    notes.add(note);
    return this;
  }

  List<SplitColumns.Values> splitColumns() {
    return splitColumns;
  }

  SameMarketCheck.Segment asSegment(String name) {
    return new SameMarketCheck.Segment(name, candles, spacing);
  }

  private CandleFile withOpenTimes() {
    requireTwo();
    CandlesBuilder rows = new CandlesBuilder(candles.size());
    for (int i = 0; i < candles.size(); i++) {
      rows.add(candles, i);
    }
    rows.retime(spacing::openOf);
    return new CandleFile(
        rows,
        skippedRows,
        repeatedRows,
        notes,
        splitColumns.stream().map(values -> values.retimed(spacing::openOf)).toList());
  }

  private CandleFile adjustedForSplits() {
    if (!Splits.arePossible(splitColumns)) {
      return this;
    }
    Splits splits = new Splits(candles, splitColumns);
    return splits.isEmpty()
        ? this
        : new CandleFile(splits.adjusted(), skippedRows, repeatedRows, notes, List.of())
            .withNote(splits.note());
  }

  private void requireTwo() {
    if (spacing.step() == 0) {
      throw new BadInput("it takes at least two candles to tell their interval");
    }
  }

  private ObjectNode describe(int index) {
    return Json.object()
        .put("time", Times.format(candles.openTime(index)))
        .put("open", plain(candles.open(index)))
        .put("high", plain(candles.high(index)))
        .put("low", plain(candles.low(index)))
        .put("close", plain(candles.close(index)))
        .put("volume", plain(candles.volume(index)));
  }

  private static String plain(double number) {
    return Decimals.plain(Decimals.of(number));
  }
}
