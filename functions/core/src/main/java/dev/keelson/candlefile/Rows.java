package dev.keelson.candlefile;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file as rows of text cells. */
interface Rows {
  int HEAD_BYTES = 16 * 1024;

  Pattern JSON_START =
      Pattern.compile(
          "\\s*+(?<fence>```.*+\\s*+)?(?://.*+\\s*+){0,100}(\\[\\s*[\\[\\]{\"0-9]|\\{\\s*[\"}])");

  static Rows of(Source source) throws IOException {
    String start;
    try (InputStream text = Utf8InputStream.open(source)) {
      start = new String(text.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
    }
    Matcher json = JSON_START.matcher(start);
    if (!json.lookingAt()) {
      return CsvRows.of(source, start);
    }
    if (json.group("fence") != null) {
      throw new BadInput("the JSON is in a Markdown fence; remove the lines that start with ```");
    }
    return JsonLayoutDetector.rows(source);
  }

  /**
   * Hands the visitor each row that is not blank, until it returns false. A row is valid only
   * during that call.
   */
  void visit(Predicate<Row> visitor) throws IOException;

  /** Estimates the number of rows, much faster than reading them. */
  long count() throws IOException;

  default List<Row> first(int count) throws IOException {
    List<Row> rows = new ArrayList<>();
    visit(
        row -> {
          rows.add(row.copy());
          return rows.size() < count;
        });
    return rows;
  }
}
