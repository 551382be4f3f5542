package dev.keelson.call;

/**
 * A word, a number or a mark.
 *
 * @param text in lower case. That of a number may hold several, as in {@code 105,110}
 * @param tag the {@code #} or {@code $} before it, or a space
 * @param glued whether nothing at all stands between it and the token before
 */
record Token(Meaning meaning, String text, char tag, boolean glued) {

  boolean is(Meaning other) {
    return meaning == other;
  }

  Token as(Meaning other) {
    return new Token(other, text, tag, glued);
  }

  /** Its value if it is a whole number below 100, or else 0. */
  int smallInteger() {
    return meaning == Meaning.NUMBER
            && text.length() <= 2
            && Character.isDigit(text.charAt(text.length() - 1))
        ? Integer.parseInt(text)
        : 0;
  }
}
