package dev.keelson.candlefile;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows of JSON that holds its candles one by one, or of JSON Lines.
 *
 * @param names the header, if it may be listed apart
 * @param index their times, if those are listed apart
 */
record JsonRows(Source source, @Nullable JsonColumn names, @Nullable JsonColumn index)
    implements Rows {
  @Override
  public void visit(Predicate<Row> visitor) throws IOException {
    // An object with one price may be a mere quote beside the candles, so it counts only without
    // any.
    if (!scan(Header::isOfCandles, visitor) && !scan(header -> header.loneClose() >= 0, visitor)) {
      throw new BadInput(
          "the JSON holds no list of candles, each a list that starts with a time and four prices, or an object with a time, open, high, low and close; nor a list for each of those");
    }
  }

  private boolean scan(Predicate<Header> isOfCandles, Predicate<Row> visitor) throws IOException {
    try (JsonParser parser = JsonSupport.open(source, 0);
        JsonColumn.Cursor times = index == null ? null : index.open(source)) {
      return new JsonCandleScanner(parser, times, isOfCandles, visitor).run(header());
    } catch (JsonProcessingException e) {
      throw JsonSupport.broken(e);
    }
  }

  private List<String> header() throws IOException {
    List<String> header = new ArrayList<>();
    if (names != null) {
      try (JsonColumn.Cursor cursor = names.open(source)) {
        while (header.size() < Math.min(names.size(), JsonCandleScanner.MAX_CELLS)) {
          header.add(cursor.next());
        }
      }
    }
    return header;
  }

  /** Estimates the rows as the largest number of objects or lists that open at any one depth. */
  @Override
  public long count() throws IOException {
    long[] opened = new long[16];
    int depth = 0;
    byte[] buffer = new byte[HEAD_BYTES];
    try (InputStream text = Utf8InputStream.open(source)) {
      for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
        for (int i = 0; i < read; i++) {
          if (buffer[i] == '[' || buffer[i] == '{') {
            opened[Math.floorMod(depth++, opened.length)]++;
          } else if (buffer[i] == ']' || buffer[i] == '}') {
            depth--;
          }
        }
      }
    }
    return Arrays.stream(opened).max().orElseThrow();
  }
}
