package dev.keelson.candlefile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The rows of delimited text. */
record CsvRows(Source source, char separator) implements Rows {
  /**
   * The separators, in order of preference. The comma is last, since it may be the decimal mark of
   * a file with another separator.
   */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int LEAST_SEPARATORS = 4;

  /**
   * Takes the separator that gives a time and four prices on the most lines of the head. Failing
   * that, it takes the one that gives a time and one price.
   */
  static CsvRows of(Source source, String head) {
    List<String> lines = head.lines().toList();
    return new CsvRows(
        source, separator(lines, LEAST_SEPARATORS).or(() -> separator(lines, 1)).orElse(','));
  }

  private static Optional<Character> separator(List<String> lines, int least) {
    Optional<Character> best = Optional.empty();
    long most = 0;
    for (char separator : SEPARATORS) {
      long wide = lines.stream().filter(line -> count(line, separator) >= least).count();
      if (wide > 2 * most) {
        best = Optional.of(separator);
        most = wide;
      }
    }
    return best;
  }

  @Override
  public void visit(Predicate<Row> visitor) throws IOException {
    try (InputStream text = Utf8InputStream.open(source)) {
      CsvScanner rows = new CsvScanner(text, separator);
      Row row = rows.next();
      while (row != null && (row.isBlankFrom(0) || visitor.test(row))) {
        row = rows.next();
      }
    }
  }

  @Override
  public long count() throws IOException {
    try (InputStream text = Utf8InputStream.open(source)) {
      return LineCount.of(text);
    }
  }

  private static int count(String line, char separator) {
    return line.length() - line.replace(String.valueOf(separator), "").length();
  }
}
