package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;

/** What the readers of JSON's layouts share. */
final class JsonSupport {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          // Names are often times, each used once.
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(100).maxNameLength(1000).build())
          .build();

  private JsonSupport() {}

  /** Returns a parser that starts after that many characters. */
  static JsonParser open(Source source, long start) throws IOException {
    Reader text = new InputStreamReader(Utf8InputStream.open(source), UTF_8);
    try {
      if (text.skip(start) < start) {
        throw new BadInput("the file changed while it was read");
      }
      return JSON.createParser(text);
    } catch (IOException | RuntimeException e) {
      text.close();
      throw e;
    }
  }

  /**
   * Returns whether a property's name is a row's time or number, rather than the name of a field.
   */
  static boolean isKey(String name) {
    if (name.isEmpty() || name.charAt(0) < '0' || name.charAt(0) > '9') {
      return false;
    }
    return name.chars().allMatch(c -> c >= '0' && c <= '9') || isTime(name);
  }

  static boolean isTime(String text) {
    Row row = Row.of("key", 0, List.of(text));
    return FastTimeParser.read(row, 0, -1, Hints.DateOrder.DAY_FIRST, LocalTimeResolver.UTC)
            != TimeParser.NONE
        || TimeParser.isTime(text);
  }

  /** Returns the path of a list or object, such as {@code result.XBTUSD}. */
  static String path(JsonStreamContext struct) {
    JsonStreamContext parent = struct.getParent();
    if (parent == null || parent.inRoot()) {
      return "";
    }
    String above = path(parent);
    return parent.inArray()
        ? above + "[" + parent.getCurrentIndex() + "]"
        : (above.isEmpty() ? "" : above + ".") + Excerpts.of(parent.getCurrentName(), 40);
  }

  static BadInput broken(JsonProcessingException e) {
    JsonLocation at = e.getLocation();
    return new BadInput(
        (at == null ? "" : "line %d, column %d: ".formatted(at.getLineNr(), at.getColumnNr()))
            + "the JSON is broken or cut short: "
            + Excerpts.of(e.getOriginalMessage(), 80),
        e);
  }
}
