package dev.keelson.candlefile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the candles in JSON, however they are wrapped. The first candle is a list of five or more
 * values, or an object with a high and a low, that stands in a list or under a time or a row's
 * number. All the entries at the same depth are then candles too. An object's property names serve
 * as the header.
 */
final class JsonCandleScanner {
  static final int MIN_CELLS = 5;

  /** The name of the column that the keys become. */
  static final String KEY = "key";

  static final int MAX_CELLS = 1000;

  private final JsonParser parser;
  private final JsonColumn.@Nullable Cursor index;
  private final Predicate<Header> isOfCandles;
  private final Predicate<Row> visitor;
  private List<String> header = List.of();
  private List<String> otherNames = List.of();
  private @Nullable Entry container;
  private String containerPath = "";
  private int candleDepth = -1;
  private long count;
  private boolean stopped;

  /** The plain values of a list, or of an object and the objects within it. */
  private record Entry(List<String> names, List<String> cells) {
    Entry() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    void addKey(String key) {
      names.add(0, KEY);
      cells.add(0, key);
    }
  }

  JsonCandleScanner(
      JsonParser parser,
      JsonColumn.@Nullable Cursor index,
      Predicate<Header> isOfCandles,
      Predicate<Row> visitor) {
    this.isOfCandles = isOfCandles;
    this.parser = parser;
    this.index = index;
    this.visitor = visitor;
  }

  /**
   * Scans the file, and returns whether it has any candles. The given names become the header if
   * they are those of candles.
   */
  boolean run(List<String> names) throws IOException {
    if (isOfCandles.test(new Header(names))) {
      setHeader(names);
    }
    while (!stopped && parser.nextToken() != null) {
      if (parser.currentToken().isStructStart()) {
        entry(null, 0, null);
      }
    }
    return count > 0 || stopped;
  }

  private void entry(@Nullable Entry parent, int depth, @Nullable String key) throws IOException {
    boolean named = parser.currentToken() == JsonToken.START_OBJECT;
    Entry entry = new Entry();
    gather(entry, depth);
    if (key != null
        && !entry.cells.isEmpty()
        && (named || !JsonSupport.isTime(entry.cells.get(0)))) {
      entry.addKey(key);
    }
    if (candleDepth < 0
        && (named
            ? isCandle(entry.names)
            : entry.cells.size() >= (index == null ? MIN_CELLS : MIN_CELLS - 1))) {
      candleDepth = depth;
      if (named) {
        setHeader(entry.names);
      }
    }
    if (depth == candleDepth && !stopped) {
      noteContainer(parent);
      emit(++count, named && !entry.names.equals(header) ? inHeaderOrder(entry) : entry.cells);
    }
  }

  /**
   * Returns whether an object's names are those of a candle. Names that were just refused are not
   * examined again, since a file may have a long list of other objects.
   */
  private boolean isCandle(List<String> names) {
    if (names.equals(otherNames)) {
      return false;
    }
    otherNames = names;
    return isOfCandles.test(new Header(names));
  }

  @SuppressWarnings("ReferenceEquality") // Two lists are different ones, whatever they hold.
  private void noteContainer(@Nullable Entry parent) {
    if (parent != container) {
      container = parent;
      containerPath = JsonSupport.path(parser.getParsingContext());
    }
  }

  private void gather(Entry entry, int depth) throws IOException {
    boolean named = parser.currentToken() == JsonToken.START_OBJECT;
    while (!stopped && !parser.nextToken().isStructEnd()) {
      String name = named ? parser.currentName() : "";
      JsonToken token = named ? parser.nextToken() : parser.currentToken();
      if (token.isScalarValue()) {
        if (entry.cells.size() < MAX_CELLS) {
          entry.names.add(name);
          entry.cells.add(parser.getText());
        }
      } else if (!named) {
        entry(entry, depth + 1, null);
      } else if (token == JsonToken.START_OBJECT
          ? JsonSupport.isKey(name)
          : JsonSupport.isKey(name) && JsonSupport.isTime(name)) {
        entry(entry, depth + 1, name);
      } else if (token == JsonToken.START_OBJECT) {
        gather(entry, depth + 1);
      } else {
        property(depth + 1);
      }
    }
  }

  /**
   * Reads a list that is a property's value. It may hold the candles, the names of their columns,
   * or neither.
   */
  private void property(int depth) throws IOException {
    Entry list = new Entry();
    gather(list, depth);
    if (count == 0 && header.isEmpty() && new Header(list.cells).isOfCandles()) {
      setHeader(list.cells);
    }
  }

  private List<String> inHeaderOrder(Entry entry) {
    return header.stream()
        .map(entry.names::indexOf)
        .map(i -> i < 0 ? "null" : entry.cells.get(i))
        .toList();
  }

  private void setHeader(List<String> names) throws IOException {
    header = names;
    emit(0, names);
  }

  private void emit(long number, List<String> cells) throws IOException {
    List<String> all = cells;
    if (index != null) {
      all = new ArrayList<>(cells);
      all.add(0, number == 0 ? KEY : index.next());
    }
    Row row = Row.of("candle", number, all).inList(containerPath);
    stopped = !row.isBlankFrom(0) && !visitor.test(row);
  }
}
