package dev.keelson.text;

/**
 * Shortens and cleans untrusted text, so that it fits into one line of a message, a log or a
 * terminal.
 */
public final class Excerpts {
  private static final int QUOTED_LENGTH = 60;

  private Excerpts() {}

  public static String quote(String text) {
    return '"' + of(text, QUOTED_LENGTH) + '"';
  }

  /**
   * Returns at most that many characters of the text, with a space for each control character or
   * line break.
   */
  public static String of(String text, int length) {
    StringBuilder line = new StringBuilder();
    text.codePoints().limit(length).forEach(c -> line.appendCodePoint(printable(c) ? c : ' '));
    return line.length() < text.length() ? line + "..." : line.toString();
  }

  private static boolean printable(int codePoint) {
    int type = Character.getType(codePoint);
    return type != Character.CONTROL
        && type != Character.LINE_SEPARATOR
        && type != Character.PARAGRAPH_SEPARATOR;
  }
}
