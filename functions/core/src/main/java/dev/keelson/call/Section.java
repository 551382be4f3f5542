package dev.keelson.call;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A label, and the numbers that follow it. */
final class Section {

  /**
   * A number, or several that were written without a space between them.
   *
   * @param first whether its position allows it to be a list's numbering
   * @param thousands whether a neighbour has a "k" that may apply to this number too, as in {@code
   *     61-62k}
   */
  record NumberText(String text, boolean percent, boolean first, boolean thousands) {}

  final TokenType label;

  /** Whether the label stands in a sentence, where it may be about something else. */
  boolean inProse;

  /** Whether a colon or a word such as "zone" shows that prices are to follow. */
  boolean announced;

  boolean atMarket;

  /** Whether a check mark follows one of the section's prices. */
  boolean checkMarked;

  final List<NumberText> numbers = new ArrayList<>();

  private TokenList line = new TokenList();
  private TokenList bracketed = new TokenList();
  private @Nullable CallToken leading;

  Section(TokenType label, boolean inProse) {
    this.label = label;
    this.inProse = inProse;
  }

  boolean isEmpty() {
    return numbers.isEmpty() && line.isEmpty() && bracketed.isEmpty() && !atMarket;
  }

  boolean hasNumberOnLine() {
    return !line.isEmpty();
  }

  /**
   * Adds a number. A leading number has only a label or the line's start before it, so it may be a
   * list's numbering.
   */
  void add(CallToken number, boolean inBrackets, boolean leads) {
    (inBrackets ? bracketed : line).add(number);
    leading = leads ? number : leading;
  }

  /**
   * Takes the current line's numbers as levels. If the line has prices, its percentages are shares
   * or gains, and are dropped.
   */
  void endLine() {
    if (line.isEmpty() && bracketed.isEmpty()) {
      return;
    }
    boolean hasPrices = !numbers.isEmpty() && !numbers.get(numbers.size() - 1).percent();
    // In "Target 1 - 5%" the level is the percentage.
    boolean onlyIndex =
        line.size() == 2
            && line.count(TokenType.NUMBER) == 1
            && line.at(0).smallInteger() > 0
            && line.at(0).smallInteger() < 10
            && line.at(0).equals(leading)
            && !hasPrices
            && !announced;
    if (line.count(TokenType.NUMBER) > 0 && !onlyIndex) {
      take(TokenType.NUMBER, line);
    } else if (bracketed.count(TokenType.NUMBER) > 0) {
      take(TokenType.NUMBER, bracketed);
    } else if (!hasPrices) {
      take(TokenType.PERCENT, line.isEmpty() ? bracketed : line);
    }
    line = new TokenList();
    bracketed = new TokenList();
    leading = null;
  }

  private void take(TokenType kind, TokenList tokens) {
    boolean thousands = false;
    for (int i = 0; i < tokens.size(); i++) {
      thousands |= tokens.at(i).is(kind) && tokens.at(i).text().endsWith("k");
    }
    int before = numbers.size();
    for (int i = 0; i < tokens.size(); i++) {
      CallToken number = tokens.at(i);
      if (number.is(kind)) {
        boolean first = numbers.size() == before && number.equals(leading);
        numbers.add(new NumberText(number.text(), kind == TokenType.PERCENT, first, thousands));
      }
    }
  }
}
