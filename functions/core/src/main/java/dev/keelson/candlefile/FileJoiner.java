package dev.keelson.candlefile;

import dev.keelson.candlefile.SameMarketCheck.Segment;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads files, each by its own layout, into one series for each market. */
final class FileJoiner {
  /**
   * The number of candles at which the remaining files are counted before they are read, so that
   * too many are refused early.
   */
  private static final int COUNT_AT_CANDLES = 1_000_000;

  private final List<Segment> segments = new ArrayList<>();
  private final Map<String, List<String>> notesByKind = new LinkedHashMap<>();
  private final List<SplitColumns.Values> splitColumns = new ArrayList<>();
  private int candles;
  private int skippedRows;
  private int repeatedRows;

  private FileJoiner() {}

  /** One market's candles in one file. */
  private record Piece(String name, String ticker, CandleFile file) {}

  /** Returns the candles by ticker. The tickers count only if one of the files holds several. */
  static Map<String, CandleFile> join(List<Part> parts, Hints hints) throws IOException {
    Part.checkFileCount(parts.size());
    new SameMarketCheck("files").checkNames(parts.stream().map(Part::name).toList());
    Map<String, CandleFile> markets = new LinkedHashMap<>();
    joiners(parts, hints).forEach((ticker, joiner) -> markets.put(ticker, joiner.joined()));
    return markets;
  }

  private static Map<String, FileJoiner> joiners(List<Part> parts, Hints hints) throws IOException {
    List<Piece> pieces = read(parts, hints);
    boolean several = pieces.size() > parts.size();
    Map<String, FileJoiner> joiners = new LinkedHashMap<>();
    for (Piece piece : pieces) {
      if (several && piece.ticker.isEmpty()) {
        throw new BadInput(
            Excerpts.of(piece.name, 100)
                + ": it does not name its market, and other files hold several");
      }
      joiners
          .computeIfAbsent(several ? piece.ticker : "", ticker -> new FileJoiner())
          .add(piece.name, piece.file);
    }
    return joiners;
  }

  private static List<Piece> read(List<Part> parts, Hints hints) throws IOException {
    List<Piece> pieces = new ArrayList<>();
    long candles = 0;
    boolean counted = false;
    for (int i = 0; i < parts.size(); i++) {
      if (!counted && candles > COUNT_AT_CANDLES) {
        checkCount(candles, parts.subList(i, parts.size()));
        counted = true;
      }
      String name = parts.get(i).name();
      for (Map.Entry<String, CandleFile> market : parts.get(i).read(hints).entrySet()) {
        pieces.add(new Piece(name, market.getKey(), market.getValue()));
        candles += market.getValue().asSegment(name).candles().size();
      }
      RowParser.checkCount(candles);
    }
    return pieces;
  }

  private static void checkCount(long read, List<Part> left) throws IOException {
    long rows = read;
    for (Part part : left) {
      rows += part.count() - 1;
      RowParser.checkCount(rows);
    }
  }

  private CandleFile joined() {
    new SameMarketCheck("files").checkCandles(segments);
    return new CandleFile(rows(), skippedRows, repeatedRows, notes(), splitColumns);
  }

  private void add(String name, CandleFile file) {
    Segment segment = file.asSegment(name);
    segments.add(segment);
    candles += segment.candles().size();
    splitColumns.addAll(file.splitColumns());
    skippedRows += file.skippedRows();
    repeatedRows += file.repeatedRows();
    for (String note : file.notes()) {
      notesByKind
          .computeIfAbsent(note.split(":", 2)[0], kind -> new ArrayList<>())
          .add(Excerpts.of(name, 100) + ": " + note);
    }
  }

  private CandlesBuilder rows() {
    segments.sort(Comparator.comparingLong(Segment::first));
    CandlesBuilder rows = new CandlesBuilder(candles);
    for (Segment segment : segments) {
      Candles own = segment.candles();
      for (int i = 0; i < own.size(); i++) {
        rows.add(own, i);
      }
    }
    segments.clear();
    return rows;
  }

  /** Returns one note for each kind of problem, however many files have it. */
  private List<String> notes() {
    return notesByKind.values().stream()
        .map(
            all ->
                all.get(0)
                    + (all.size() == 1
                        ? ""
                        : "; likewise in " + (all.size() - 1) + " more of the files"))
        .toList();
  }
}
