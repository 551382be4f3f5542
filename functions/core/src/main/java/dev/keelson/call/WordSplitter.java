package dev.keelson.call;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Splits words that have been run together, as happens when a text loses its line breaks. */
final class WordSplitter {

  private static final int MAX_RUN = 40;
  private static final int MAX_WORD = 12;

  /**
   * The shortest label that is split from an unknown word. A shorter one is too often a word's own
   * ending, as "long" is of "along".
   */
  private static final int SURE_LABEL = 5;

  private WordSplitter() {}

  static boolean areKnown(String run) {
    for (String word : split(run, false)) {
      if (TokenType.of(word) == TokenType.WORD) {
        return false;
      }
    }
    return true;
  }

  /**
   * Splits a run of letters that is a known word or coin followed by labels. Any other run is
   * returned whole.
   */
  static List<String> split(String run, boolean beforeColon) {
    if (run.length() > MAX_RUN || TokenType.of(run) != TokenType.WORD) {
      return List.of(run);
    }
    Deque<String> words = new ArrayDeque<>();
    int end = run.length();
    for (int start = lastLabel(run, end); start > 0; start = lastLabel(run, end)) {
      words.addFirst(run.substring(start, end));
      end = start;
      String head = run.substring(0, end);
      if (canLead(head)) {
        words.addFirst(head);
        return List.copyOf(words);
      }
    }
    String label = requireNonNullElse(words.peekLast(), "");
    return beforeColon && label.length() >= SURE_LABEL && TokenType.of(label).role() != null
        ? List.of(run.substring(0, run.length() - label.length()), label)
        : List.of(run);
  }

  private static boolean canLead(String head) {
    TokenType type = TokenType.of(head);
    return head.equals("x")
        || Coins.isWellKnown(head)
        || Coins.pair(head, false).isPresent()
        || (type != TokenType.WORD
            && type != TokenType.UNIT
            && type != TokenType.FILLER
            && head.length() > 2);
  }

  /** Returns the start of the longest label that ends at this index, or -1. */
  private static int lastLabel(String run, int end) {
    for (int start = Math.max(1, end - MAX_WORD); start <= end - 2; start++) {
      String word = run.substring(start, end);
      TokenType type = TokenType.of(word);
      boolean isLabel =
          type.role() != null
              || type.side() != null
              || type == TokenType.OTHER_LABEL
              || type == TokenType.SYMBOL
              || type == TokenType.JARGON
              || type == TokenType.ZONE
              || type == TokenType.PRICE;
      if (isLabel
          && (word.length() > 3 || word.equals("tp") || word.equals("sl") || word.equals("buy"))) {
        return start;
      }
    }
    return -1;
  }
}
