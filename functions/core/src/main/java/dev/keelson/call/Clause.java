package dev.keelson.call;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A line of a message, or a sentence within one. Its numbers that cannot be prices are marked as
 * counts.
 *
 * @param tokens its tokens, without the remarks on what to do later
 * @param remarks such as "move the stop to 100 after TP1"
 * @param end the punctuation that ends the clause
 * @param unknownWords how many of its words the reader does not know. A coin without a tag is one
 */
record Clause(
    TokenList tokens,
    TokenList remarks,
    TokenType end,
    EnumSet<TokenType> types,
    int unknownWords) {

  private static final int MAX_INDEX = 20;

  /** Words that label a price when a colon follows them. */
  private static final Set<String> PRICE_LABELS = Set.of("open", "limit");

  /** Words after which "long" or "short" is not a side, as in "long time". */
  private static final Set<String> AFTER_LENGTH = Set.of("as", "time", "run", "squeeze");

  static List<Clause> of(TokenList message) {
    List<Clause> clauses = new ArrayList<>();
    TokenList tokens = new TokenList();
    TokenList remarks = new TokenList();
    boolean inRemark = false;
    for (int i = 0; i <= message.size(); i++) {
      CallToken token = refined(message, i);
      if (token.type().endsClause()) {
        if (!tokens.isEmpty()
            || !remarks.isEmpty()
            || (token.is(TokenType.NEWLINE) && !message.at(i - 1).is(TokenType.NEWLINE))) {
          clauses.add(of(tokens, remarks, token.type()));
        }
        tokens = new TokenList();
        remarks = new TokenList();
        inRemark = false;
      } else {
        inRemark =
            token.is(TokenType.CONDITIONAL)
                ? !followsStopLabel(tokens)
                : inRemark && !token.is(TokenType.COMMA) && !token.is(TokenType.CLOSE_BRACKET);
        (inRemark ? remarks : tokens).add(token);
      }
    }
    return clauses;
  }

  private static Clause of(TokenList tokens, TokenList remarks, TokenType end) {
    EnumSet<TokenType> types = EnumSet.noneOf(TokenType.class);
    int unknownWords = 0;
    for (int i = 0; i < tokens.size(); i++) {
      CallToken token = tokens.at(i);
      types.add(token.type());
      unknownWords += token.is(TokenType.WORD) && token.tag() == ' ' ? 1 : 0;
    }
    return new Clause(tokens, remarks, end, types, unknownWords);
  }

  CallToken at(int index) {
    return tokens.at(index);
  }

  boolean has(TokenType type) {
    return types.contains(type);
  }

  boolean hasLabel() {
    return has(TokenType.ENTRY)
        || has(TokenType.TARGET)
        || has(TokenType.TARGET_OR_SUFFIX)
        || has(TokenType.STOP);
  }

  boolean hasSide() {
    return has(TokenType.LONG) || has(TokenType.SHORT) || has(TokenType.BUY) || has(TokenType.SELL);
  }

  /**
   * Returns whether the tokens end with a stop's label, as before "if" in "Stop: if a candle closes
   * below 95".
   */
  private static boolean followsStopLabel(TokenList tokens) {
    int last = tokens.size() - 1;
    while (last > tokens.size() - 4
        && (tokens.at(last).is(TokenType.COLON) || tokens.at(last).is(TokenType.RESULT))) {
      last--;
    }
    return tokens.at(last).is(TokenType.STOP) && (last == 0 || tokens.last().is(TokenType.COLON));
  }

  /** Returns the token at this index, with its type corrected by its neighbours. */
  private static CallToken refined(TokenList all, int i) {
    CallToken token = all.at(i);
    CallToken before = all.at(i - 1);
    CallToken next = all.at(i + 1);
    if (isCoinLikeAWord(all, i)) {
      return token.as(TokenType.WORD);
    }
    return switch (token.type()) {
      case NUMBER -> isCount(all, i) ? token.as(TokenType.COUNT) : token;
      case FILLER ->
          next.is(TokenType.COLON) && PRICE_LABELS.contains(token.text())
              ? token.as(TokenType.PRICE)
              : token;
      case LONG, SHORT -> isAboutTime(all, i) ? token.as(TokenType.HORIZON) : token;
      // A full stop or bar does not end the clause after a list's numbering or an abbreviation, or
      // between two prices.
      case SEPARATOR ->
          (before.smallInteger() > 0 && isIndex(all, i - 1))
                  || (next.is(TokenType.NUMBER)
                      && !before.is(TokenType.WORD)
                      && (token.text().equals("|") || !before.is(TokenType.NUMBER)))
              ? token.as(TokenType.COMMA)
              : token;
      default -> token;
    };
  }

  /** Returns whether a known word is a coin here. There are coins named NOT, MOVE, ID and W. */
  private static boolean isCoinLikeAWord(TokenList all, int i) {
    CallToken token = all.at(i);
    return switch (token.type()) {
      case NOT, CONDITIONAL, FILLER, UNIT -> hasQuote(all, i) || token.tag() != ' ';
      case OTHER_LABEL, JARGON, SYMBOL, RESULT -> hasQuote(all, i) || token.tag() == '$';
      default -> false;
    };
  }

  private static boolean hasQuote(TokenList all, int i) {
    return all.at(i + 1).is(TokenType.SLASH) && all.at(i + 2).is(TokenType.QUOTE);
  }

  private static boolean isAboutTime(TokenList all, int i) {
    CallToken next = all.at(i + 1);
    CallToken word = next.is(TokenType.DASH) || next.is(TokenType.SLASH) ? all.at(i + 2) : next;
    return word.is(TokenType.HORIZON) || AFTER_LENGTH.contains(word.text());
  }

  private static boolean isCount(TokenList all, int i) {
    CallToken next = all.at(i + 1);
    boolean startsRange =
        all.at(i).smallInteger() > 0
            && (next.is(TokenType.DASH) || next.is(TokenType.CONJUNCTION))
            && all.at(i + 2).smallInteger() > all.at(i).smallInteger()
            && all.at(i + 3).is(TokenType.UNIT);
    CallToken after = all.at(i + 2);
    // A quantity, as in "Buy 90 SOL at 100".
    boolean isQuantity =
        all.at(i - 1).type().side() != null
            && next.is(TokenType.WORD)
            && (Coins.isWellKnown(next.text())
                || after.is(TokenType.AT)
                || after.text().equals("at"));
    return next.is(TokenType.UNIT) || startsRange || isQuantity || isIndex(all, i);
  }

  /**
   * Returns whether a number is certainly a list's numbering. In "Target 1 105" it is not certain,
   * and {@link PriceResolver} decides by the two sizes.
   */
  private static boolean isIndex(TokenList all, int i) {
    CallToken token = all.at(i);
    if (token.smallInteger() == 0 || token.smallInteger() > MAX_INDEX) {
      return false;
    }
    CallToken before = all.at(i - 1);
    CallToken next = all.at(i + 1);
    boolean afterLabel = before.type().role() != null || before.is(TokenType.RESULT);
    boolean startsItem =
        before.is(TokenType.NEWLINE)
            || before.is(TokenType.CHECK_MARK)
            || before.is(TokenType.COLON)
            || before.is(TokenType.NUMBER)
            || before.is(TokenType.COMMA);
    return token.tag() == '#'
        || (afterLabel && token.adjacent())
        || next.is(TokenType.COLON)
        || (next.is(TokenType.CLOSE_BRACKET) && !afterLabel)
        || (next.text().equals(".")
            && (startsItem || afterLabel)
            && all.at(i + 2).is(TokenType.NUMBER))
        || (before.is(TokenType.NEWLINE)
            && (next.type().role() != null || next.text().equals(".")));
  }
}
