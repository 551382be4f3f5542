package dev.keelson.candlefile;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits delimited text into rows, in place in its buffer. A CSV library would first decode the
 * text and then copy each cell, which takes longer than all the rest of reading a candle.
 */
final class CsvScanner {
  private static final int MAX_ROW_BYTES = 64 * 1024;
  private static final int INCOMPLETE = -1;

  private final InputStream input;
  private final byte separator;

  /**
   * The buffer. A line feed always follows its text as a sentinel, so that no scan has to check for
   * the end.
   */
  private final byte[] text = new byte[MAX_ROW_BYTES + 1];

  private final Row row = new Row("line", text);
  private int position;
  private int limit;
  private boolean ended;
  private long line = 1;
  private int quotedLines;

  CsvScanner(InputStream input, char separator) {
    this.input = input;
    this.separator = (byte) separator;
  }

  /** Returns the next row, or null after the last. The same object is reused for every row. */
  @Nullable Row next() throws IOException {
    while (position < limit || !ended) {
      int end = position < limit ? split() : INCOMPLETE;
      if (end != INCOMPLETE) {
        position = end;
        line += 1 + quotedLines;
        return row;
      }
      refill();
    }
    return null;
  }

  /**
   * Splits the row at the current position into cells. Returns the start of the next row, or {@code
   * INCOMPLETE}.
   */
  private int split() {
    row.begin(line);
    quotedLines = 0;
    int at = position - 1;
    do {
      at = cell(at + 1);
    } while (at != INCOMPLETE && text[at] == separator);
    // The byte after a carriage return has to be there too, as it may be the line feed.
    if (at == INCOMPLETE || (at + 1 >= limit && !ended)) {
      return INCOMPLETE;
    }
    return text[at] == '\r' && text[at + 1] == '\n' ? at + 2 : at + 1;
  }

  /**
   * Adds the cell that starts here, and gives the place of the separator or line break after it.
   */
  private int cell(int start) {
    int from = start;
    while (text[from] == ' ') {
      from++;
    }
    if (text[from] == '"') {
      return quotedCell(from);
    }
    int end = endOfCell(from);
    row.add(from, end);
    return end;
  }

  /**
   * Adds a quoted cell. A doubled quote within it is not unescaped, since no column name, time or
   * number has one.
   */
  private int quotedCell(int opening) {
    for (int at = opening + 1; at < limit; at++) {
      if (text[at] == '\n') {
        quotedLines++;
      } else if (text[at] == '"' && text[++at] != '"') {
        int end = endOfCell(at);
        int last = at;
        while (text[last] == ' ') {
          last++;
        }
        row.add(opening + 1, last == end ? at - 1 : end);
        return end;
      }
    }
    return INCOMPLETE;
  }

  private int endOfCell(int from) {
    // This is the hot loop. In a comma-separated file, the first comparison settles most bytes.
    byte[] bytes = text;
    int highest = Math.max(separator, '\r');
    int at = from;
    byte c = bytes[at];
    while (c > highest || (c != separator && c != '\n' && c != '\r')) {
      c = bytes[++at];
    }
    return at;
  }

  private void refill() throws IOException {
    int kept = limit - position;
    if (ended || kept == MAX_ROW_BYTES) {
      throw new BadInput(
          "line " + line + ": the row is longer than 64 KB, or has a quote that never closes");
    }
    System.arraycopy(text, position, text, 0, kept);
    position = 0;
    limit = kept + input.readNBytes(text, kept, MAX_ROW_BYTES - kept);
    ended = limit < MAX_ROW_BYTES;
    text[limit] = '\n';
  }
}
