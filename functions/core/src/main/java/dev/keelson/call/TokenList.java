package dev.keelson.call;

/**
 * A list of tokens that returns a line break for any index outside it. It wraps an array, since the
 * reader looks at neighbours constantly, and a {@code List} is slower until the optimising compiler
 * has run.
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
