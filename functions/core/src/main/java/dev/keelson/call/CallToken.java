package dev.keelson.call;

/**
 * A word, a number or a punctuation mark of a message.
 *
 * @param text in lower case. That of a number may hold several, as in {@code 105,110}
 * @param tag the {@code #} or {@code $} before it, or a space
 * @param adjacent whether nothing at all stands between it and the token before
 */
record CallToken(TokenType type, String text, char tag, boolean adjacent) {

  boolean is(TokenType other) {
    return type == other;
  }

  CallToken as(TokenType other) {
    return new CallToken(other, text, tag, adjacent);
  }

  /** Returns the token's value if it is a whole number below 100, and otherwise 0. */
  int smallInteger() {
    return type == TokenType.NUMBER
            && text.length() <= 2
            && Character.isDigit(text.charAt(text.length() - 1))
        ? Integer.parseInt(text)
        : 0;
  }
}
