package dev.keelson.call;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A line, or a sentence within one, with the numbers that are no prices marked as such.
 *
 * @param tokens without the remarks on what to do later
 * @param remarks such as "move the stop to 100 after TP1"
 * @param end the mark that ends it
 * @param unknownWords how many of its words the reader does not know. A coin without a tag is one
 */
record Clause(
    Tokens tokens, Tokens remarks, Meaning end, EnumSet<Meaning> meanings, int unknownWords) {

  private static final int MAX_INDEX = 20;

  /** Before a colon, they label a price. */
  private static final Set<String> PRICE_LABELS = Set.of("open", "limit");

  /** After "long" or "short", they show that it is no side. */
  private static final Set<String> AFTER_LENGTH = Set.of("as", "time", "run", "squeeze");

  static List<Clause> of(Tokens message) {
    List<Clause> clauses = new ArrayList<>();
    Tokens tokens = new Tokens();
    Tokens remarks = new Tokens();
    boolean inRemark = false;
    for (int i = 0; i <= message.size(); i++) {
      Token token = refined(message, i);
      if (token.meaning().endsClause()) {
        if (!tokens.isEmpty()
            || !remarks.isEmpty()
            || (token.is(Meaning.NEWLINE) && !message.at(i - 1).is(Meaning.NEWLINE))) {
          clauses.add(of(tokens, remarks, token.meaning()));
        }
        tokens = new Tokens();
        remarks = new Tokens();
        inRemark = false;
      } else {
        inRemark =
            token.is(Meaning.ADVICE)
                ? !followsStopLabel(tokens)
                : inRemark && !token.is(Meaning.COMMA) && !token.is(Meaning.CLOSE);
        (inRemark ? remarks : tokens).add(token);
      }
    }
    return clauses;
  }

  private static Clause of(Tokens tokens, Tokens remarks, Meaning end) {
    EnumSet<Meaning> meanings = EnumSet.noneOf(Meaning.class);
    int unknownWords = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.at(i);
      meanings.add(token.meaning());
      unknownWords += token.is(Meaning.WORD) && token.tag() == ' ' ? 1 : 0;
    }
    return new Clause(tokens, remarks, end, meanings, unknownWords);
  }

  Token at(int index) {
    return tokens.at(index);
  }

  boolean has(Meaning meaning) {
    return meanings.contains(meaning);
  }

  boolean hasLabel() {
    return has(Meaning.ENTRY) || has(Meaning.TARGET) || has(Meaning.AIM) || has(Meaning.STOP);
  }

  boolean hasSide() {
    return has(Meaning.LONG) || has(Meaning.SHORT) || has(Meaning.BUY) || has(Meaning.SELL);
  }

  /** As in "Stop: if a candle closes below 95". */
  private static boolean followsStopLabel(Tokens tokens) {
    int last = tokens.size() - 1;
    while (last > tokens.size() - 4
        && (tokens.at(last).is(Meaning.COLON) || tokens.at(last).is(Meaning.RESULT))) {
      last--;
    }
    return tokens.at(last).is(Meaning.STOP) && (last == 0 || tokens.last().is(Meaning.COLON));
  }

  /** What a token is in the light of its neighbours. */
  private static Token refined(Tokens all, int i) {
    Token token = all.at(i);
    Token before = all.at(i - 1);
    Token next = all.at(i + 1);
    if (isCoinLikeAWord(all, i)) {
      return token.as(Meaning.WORD);
    }
    return switch (token.meaning()) {
      case NUMBER -> isCount(all, i) ? token.as(Meaning.COUNT) : token;
      case FILLER ->
          next.is(Meaning.COLON) && PRICE_LABELS.contains(token.text())
              ? token.as(Meaning.PRICE)
              : token;
      case LONG, SHORT -> isAboutTime(all, i) ? token.as(Meaning.TERM) : token;
      // It ends a list's numbering or an abbreviation, or parts two prices.
      case PAUSE ->
          (before.smallInteger() > 0 && isIndex(all, i - 1))
                  || (next.is(Meaning.NUMBER)
                      && !before.is(Meaning.WORD)
                      && (token.text().equals("|") || !before.is(Meaning.NUMBER)))
              ? token.as(Meaning.COMMA)
              : token;
      default -> token;
    };
  }

  /** Coins are named NOT, MOVE, ID and W, too. */
  private static boolean isCoinLikeAWord(Tokens all, int i) {
    Token token = all.at(i);
    return switch (token.meaning()) {
      case NOT, ADVICE, FILLER, UNIT -> hasQuote(all, i) || token.tag() != ' ';
      case ASIDE, NOISE, SYMBOL, RESULT -> hasQuote(all, i) || token.tag() == '$';
      default -> false;
    };
  }

  private static boolean hasQuote(Tokens all, int i) {
    return all.at(i + 1).is(Meaning.SLASH) && all.at(i + 2).is(Meaning.QUOTE);
  }

  private static boolean isAboutTime(Tokens all, int i) {
    Token next = all.at(i + 1);
    Token word = next.is(Meaning.DASH) || next.is(Meaning.SLASH) ? all.at(i + 2) : next;
    return word.is(Meaning.TERM) || AFTER_LENGTH.contains(word.text());
  }

  private static boolean isCount(Tokens all, int i) {
    Token next = all.at(i + 1);
    boolean startsRange =
        all.at(i).smallInteger() > 0
            && (next.is(Meaning.DASH) || next.is(Meaning.LINK))
            && all.at(i + 2).smallInteger() > all.at(i).smallInteger()
            && all.at(i + 3).is(Meaning.UNIT);
    Token after = all.at(i + 2);
    // As in "Buy 90 SOL at 100".
    boolean isQuantity =
        all.at(i - 1).meaning().side() != null
            && next.is(Meaning.WORD)
            && (Coins.isWellKnown(next.text())
                || after.is(Meaning.AT)
                || after.text().equals("at"));
    return next.is(Meaning.UNIT) || startsRange || isQuantity || isIndex(all, i);
  }

  /** Only what is certainly a list's numbering. "Target 1 105" is left to the sizes of the two. */
  private static boolean isIndex(Tokens all, int i) {
    Token token = all.at(i);
    if (token.smallInteger() == 0 || token.smallInteger() > MAX_INDEX) {
      return false;
    }
    Token before = all.at(i - 1);
    Token next = all.at(i + 1);
    boolean afterLabel = before.meaning().role() != null || before.is(Meaning.RESULT);
    boolean startsItem =
        before.is(Meaning.NEWLINE)
            || before.is(Meaning.TICK)
            || before.is(Meaning.COLON)
            || before.is(Meaning.NUMBER)
            || before.is(Meaning.COMMA);
    return token.tag() == '#'
        || (afterLabel && token.glued())
        || next.is(Meaning.COLON)
        || (next.is(Meaning.CLOSE) && !afterLabel)
        || (next.text().equals(".")
            && (startsItem || afterLabel)
            && all.at(i + 2).is(Meaning.NUMBER))
        || (before.is(Meaning.NEWLINE)
            && (next.meaning().role() != null || next.text().equals(".")));
  }
}
