package dev.keelson.call;

/**
 * Tokens in a row, with the end of a line beyond both ends. The reader looks at neighbours all the
 * time, and without the optimising compiler each look through a {@code List} would be two calls.
 */
final class Tokens {

  private static final Token END = new Token(Meaning.NEWLINE, "", ' ', false);
  private static final Token[] NONE = {};

  private Token[] tokens = NONE;
  private int size;

  void add(Token token) {
    if (size == tokens.length) {
      // Arrays.copyOf would make the array by reflection.
      Token[] longer = new Token[Math.max(12, 4 * size)];
      System.arraycopy(tokens, 0, longer, 0, size);
      tokens = longer;
    }
    tokens[size++] = token;
  }

  void replaceLast(Token token) {
    tokens[size - 1] = token;
  }

  Token at(int index) {
    return index >= 0 && index < size ? tokens[index] : END;
  }

  Token last() {
    return at(size - 1);
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int count(Meaning meaning) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += tokens[i].is(meaning) ? 1 : 0;
    }
    return count;
  }
}
