package dev.keelson.message;

import java.io.IOException;
import java.io.Reader;

/**
 * Repairs what Telegram Desktop writes into an export that is not JSON: a control character as
 * {@code \x01}, and the value of {@code document_id} without quotes.
 */
final class ExportRepairReader extends Reader {
  private static final String KEY = "\"document_id\":";

  private enum State {
    ORDINARY,
    AFTER_BACKSLASH,
    BEFORE_VALUE,
    IN_UNQUOTED_VALUE
  }

  private final Reader export;
  private final char[] block = new char[8192];
  private final StringBuilder repaired = new StringBuilder();
  private int position;
  private long length;
  private State state = State.ORDINARY;

  /** How many characters of the key the latest ones match. */
  private int matched;

  /** Whether an unquoted value has an open parenthesis, within which a comma does not end it. */
  private boolean inParentheses;

  ExportRepairReader(Reader export) {
    this.export = export;
  }

  @Override
  public int read(char[] buffer, int offset, int wanted) throws IOException {
    if (position == repaired.length() && !refill()) {
      return -1;
    }
    int count = Math.min(wanted, repaired.length() - position);
    repaired.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    export.close();
  }

  private boolean refill() throws IOException {
    int count = export.read(block);
    length += count;
    ChatExport.checkSize(length);
    repaired.setLength(0);
    position = 0;
    for (int i = 0; i < count; i++) {
      state = append(block[i]);
    }
    return count > 0;
  }

  /** Appends a character in its repaired form, and returns the state after it. */
  private State append(char c) {
    return switch (state) {
      case ORDINARY -> appendOrdinary(c);
      case AFTER_BACKSLASH -> {
        repaired.append(c == 'x' ? "u00" : String.valueOf(c));
        yield State.ORDINARY;
      }
      case BEFORE_VALUE -> startValue(c);
      case IN_UNQUOTED_VALUE -> appendUnquoted(c);
    };
  }

  private State appendOrdinary(char c) {
    repaired.append(c);
    matched = c == KEY.charAt(matched) ? matched + 1 : 0;
    if (matched == KEY.length()) {
      matched = 0;
      return State.BEFORE_VALUE;
    }
    return c == '\\' ? State.AFTER_BACKSLASH : State.ORDINARY;
  }

  private State startValue(char c) {
    if (c <= ' ' || c == '"' || c == '{' || c == '[') {
      repaired.append(c);
      return c <= ' ' ? State.BEFORE_VALUE : State.ORDINARY;
    }
    repaired.append('"');
    inParentheses = false;
    return appendUnquoted(c);
  }

  /** Blanks a character of the value, which nothing reads, or closes the quotes at its end. */
  private State appendUnquoted(char c) {
    inParentheses = c == '(' || (inParentheses && c != ')');
    if (c == '\n' || c == '}' || (c == ',' && !inParentheses)) {
      repaired.append('"').append(c);
      return State.ORDINARY;
    }
    repaired.append(' ');
    return State.IN_UNQUOTED_VALUE;
  }
}
