package dev.keelson.candlefile;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A file in a binary format, presented as the rows of text cells that it would have in CSV. */
public interface CandleTable {
  /**
   * Hands the visitor each row, the header included, until it returns false. The number is the one
   * by which messages name the row, and is 0 for a header that is not a row of the file.
   */
  void visit(Visitor visitor) throws IOException;

  /**
   * Estimates the number of rows, much faster than reading them. Returns 0 if that cannot be done.
   */
  long count() throws IOException;

  /** Takes one row, and returns whether to go on. */
  @FunctionalInterface
  interface Visitor {
    boolean row(long number, List<String> cells);
  }

  /**
   * Returns the indexes of the columns that are worth decoding. Of a wide table, those are the
   * columns with known names, and the first and last, where pandas puts an index that may be the
   * time.
   */
  static List<Integer> needed(List<String> names) {
    Header header = new Header(names);
    Set<Integer> known = new HashSet<>(header.known());
    known.addAll(header.extras());
    return IntStream.range(0, names.size())
        .filter(i -> names.size() <= 16 || i == 0 || i == names.size() - 1 || known.contains(i))
        .boxed()
        .toList();
  }

  static boolean isHeader(List<String> cells) {
    return new Header(cells).isOfCandles();
  }
}
