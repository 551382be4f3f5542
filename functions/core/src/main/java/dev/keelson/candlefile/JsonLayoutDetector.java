package dev.keelson.candlefile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out whether JSON holds its candles one by one or by columns. */
final class JsonLayoutDetector {
  /** The number of rows that look like candles after which the rest of the file is not examined. */
  private static final int ENOUGH_ROWS = 20;

  /** The most lists and objects that are examined. A file in columns has far fewer. */
  private static final int MAX_STRUCTS = 20_000;

  private static final int MAX_NAMES = 100;

  private final JsonParser parser;
  private final List<JsonColumn> columns = new ArrayList<>();
  private int structs;
  private int rows;
  private boolean lastRowLacksTime;

  private JsonLayoutDetector(JsonParser parser) {
    this.parser = parser;
  }

  static Rows rows(Source source) throws IOException {
    try (JsonParser parser = JsonSupport.open(source, 0)) {
      JsonLayoutDetector survey = new JsonLayoutDetector(parser);
      while (survey.needsMore() && parser.nextToken() != null) {
        if (parser.currentToken().isStructStart()) {
          survey.struct(false);
        }
      }
      return JsonColumns.of(source, survey.columns)
          .<Rows>map(table -> new TableRows("candle", table))
          .orElseGet(() -> new JsonRows(source, survey.list("columns"), survey.index()));
    } catch (JsonProcessingException e) {
      throw JsonSupport.broken(e);
    }
  }

  private boolean needsMore() {
    return rows < ENOUGH_ROWS && structs < MAX_STRUCTS;
  }

  /**
   * Returns the list of that name, or null. With {@code orient="split"}, pandas lists the names and
   * the times apart from the rows.
   */
  private @Nullable JsonColumn list(String name) {
    return columns.stream()
        .filter(column -> column.name().equals(name) && !column.keyed())
        .findFirst()
        .orElse(null);
  }

  private @Nullable JsonColumn index() {
    JsonColumn index = list("index");
    return index != null && JsonSupport.isTime(index.first()) ? index : null;
  }

  private void struct(boolean isProperty) throws IOException {
    structs++;
    boolean named = parser.currentToken() == JsonToken.START_OBJECT;
    String name = isProperty ? parser.currentName() : "";
    long start = parser.currentLocation().getCharOffset() - 1;
    List<String> names = new ArrayList<>();
    String first = "";
    long size = 0;
    boolean plain = true;
    while (needsMore() && !parser.nextValue().isStructEnd()) {
      if (parser.currentToken().isStructStart()) {
        plain = false;
        if (name.equals("data") && lastRowLacksTime) {
          // The rows are skipped, since the list of their times may come after them.
          parser.skipChildren();
        } else {
          struct(named);
        }
      } else {
        if (size++ == 0) {
          first = named ? parser.currentName() : parser.getText();
        }
        if (named && size <= MAX_NAMES) {
          names.add(parser.currentName());
        }
        RowParser.checkCount(size);
      }
    }
    if (!plain || size == 0) {
      return;
    }
    if (isProperty && !JsonSupport.isKey(name) && (!named || JsonSupport.isKey(first))) {
      columns.add(
          new JsonColumn(
              JsonSupport.path(parser.getParsingContext()), name, start, size, named, first));
    } else if (size >= JsonCandleScanner.MIN_CELLS - 1
        && (!named || new Header(names).isOfCandles())) {
      rows++;
      lastRowLacksTime = !named && !JsonSupport.isTime(first);
    }
  }
}
