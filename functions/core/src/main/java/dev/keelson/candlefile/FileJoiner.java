package dev.keelson.candlefile;

import dev.keelson.candlefile.SameMarketCheck.Segment;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads one market's files, each by its own layout, into one series. */
final class FileJoiner {
  /**
   * The number of candles at which the remaining files are counted before they are read, so that
   * too many are refused early.
   */
  private static final int COUNT_AT_CANDLES = 1_000_000;

  private final List<Segment> segments = new ArrayList<>();
  private final Map<String, List<String>> notesByKind = new LinkedHashMap<>();
  private int candles;
  private int skippedRows;
  private int repeatedRows;

  private FileJoiner() {}

  static CandleFile join(List<Part> parts, Hints hints) throws IOException {
    SameMarketCheck market = new SameMarketCheck("files");
    Part.checkFileCount(parts.size());
    market.checkNames(parts.stream().map(Part::name).toList());
    FileJoiner joiner = new FileJoiner();
    boolean counted = false;
    for (int i = 0; i < parts.size(); i++) {
      if (!counted && joiner.candles > COUNT_AT_CANDLES) {
        joiner.checkCount(parts.subList(i, parts.size()));
        counted = true;
      }
      joiner.add(parts.get(i).name(), parts.get(i).read(hints));
    }
    market.checkCandles(joiner.segments);
    return new CandleFile(joiner.rows(), joiner.skippedRows, joiner.repeatedRows, joiner.notes());
  }

  private void checkCount(List<Part> left) throws IOException {
    long rows = candles;
    for (Part part : left) {
      rows += part.count() - 1;
      RowParser.checkCount(rows);
    }
  }

  private void add(String name, CandleFile file) {
    Segment segment = file.asSegment(name);
    segments.add(segment);
    candles += segment.candles().size();
    RowParser.checkCount(candles);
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
