package dev.keelson.call;

/**
 * Tokens in a row, with the end of a line beyond both ends. The reader looks at neighbours all the
 * time, and without the optimising compiler each look through a {@code List} would be two calls.
 */
final class TokenList {

  private static final CallToken END = new CallToken(TokenType.NEWLINE, "", ' ', false);
  private static final CallToken[] NONE = {};

  private CallToken[] tokens = NONE;
  private int size;

  void add(CallToken token) {
    if (size == tokens.length) {
      // Arrays.copyOf would make the array by reflection.
      CallToken[] longer = new CallToken[Math.max(12, 4 * size)];
      System.arraycopy(tokens, 0, longer, 0, size);
      tokens = longer;
    }
    tokens[size++] = token;
  }

  void replaceLast(CallToken token) {
    tokens[size - 1] = token;
  }

  CallToken at(int index) {
    return index >= 0 && index < size ? tokens[index] : END;
  }

  CallToken last() {
    return at(size - 1);
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int count(TokenType type) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += tokens[i].is(type) ? 1 : 0;
    }
    return count;
  }
}
