package dev.keelson.candlefile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;

/**
 * A named list of plain values, or an object of them keyed by time or by row number.
 *
 * @param group the path of the object that holds it
 * @param start how many characters come before it
 * @param first its first key, or else its first value
 */
record JsonColumn(String group, String name, long start, long size, boolean keyed, String first) {
  Cursor open(Source source) throws IOException {
    return new Cursor(JsonSupport.open(source, start));
  }

  /** Goes through the values with a parser of its own, so that no column is held in memory. */
  static final class Cursor implements Closeable {
    private final JsonParser parser;
    private boolean started;

    private Cursor(JsonParser parser) {
      this.parser = parser;
    }

    String next() throws IOException {
      if (!started) {
        parser.nextToken();
        started = true;
      }
      JsonToken token = parser.nextValue();
      return token != null && token.isScalarValue() ? parser.getText() : "null";
    }

    /** Returns the key of the latest value. */
    String key() throws IOException {
      return parser.currentName();
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }
  }
}
