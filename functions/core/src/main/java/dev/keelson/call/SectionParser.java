package dev.keelson.call;

import static java.util.Objects.requireNonNull;

import dev.keelson.text.Excerpts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits a message into sections, by giving each number to the label that it follows. Other numbers
 * are kept as unlabelled.
 */
final class SectionParser {

  /**
   * A number that belongs to no label. The call is unclear if the number may have been meant for
   * one.
   */
  record UnlabelledNumber(String text, boolean nearLabel) {}

  private static final Set<String> WITHIN_LISTS =
      Set.of("first", "second", "third", "final", "last");
  private static final Set<String> BETWEEN_PRICES = Set.of("at", "around", "up", "down", "по");

  final List<Section> all = new ArrayList<>();
  final List<UnlabelledNumber> unlabelled = new ArrayList<>();
  boolean atMarket;

  /** A reason to refuse the message, should it turn out to be a call. */
  @Nullable AmbiguousCall ambiguity;

  private @Nullable Section open;

  /** Whether the open section's label is on this line. */
  private boolean labelOnLine;

  /** Whether unknown words have come since the latest label on this line. */
  private boolean prose;

  /** Whether a level's label has come on this line, in this sentence or an earlier one. */
  private boolean lineHasLevels;

  private boolean inBrackets;
  private boolean leads = true;

  SectionParser(List<Clause> clauses) {
    for (Clause clause : clauses) {
      for (int i = 0; i < clause.remarks().size(); i++) {
        CallToken token = clause.remarks().at(i);
        if (token.is(TokenType.NUMBER)) {
          unlabelled.add(new UnlabelledNumber(token.text(), false));
        }
      }
      for (int i = 0; i < clause.tokens().size(); i++) {
        read(clause, i);
      }
      endClause(clause);
    }
  }

  private void read(Clause clause, int i) {
    CallToken token = clause.at(i);
    switch (token.type()) {
      case ENTRY,
          TARGET,
          TARGET_OR_SUFFIX,
          STOP,
          BUY,
          SELL,
          LONG,
          SHORT,
          PRICE,
          OTHER_LABEL,
          OTHER_LABEL_PREFIX ->
          label(token.type());
      case NUMBER, PERCENT -> number(clause, i);
      case MARKET -> market(clause, i);
      case COLON, ZONE -> announce(clause, i);
      case OPEN_BRACKET -> inBrackets = true;
      case CLOSE_BRACKET -> inBrackets = false;
      case COUNT ->
          leads &=
              !Character.isDigit(token.text().charAt(0)) || clause.at(i + 1).is(TokenType.UNIT);
      case CHECK_MARK -> {
        if (open != null && open.hasNumberOnLine()) {
          open.checkMarked = true;
        }
      }
      case WORD, NOT, SYMBOL, JARGON, REACHED, ENDED -> word(clause, i);
      case FILLER, RESULT -> filler(token, i == 0);
      default -> {}
    }
  }

  private void label(TokenType label) {
    Section before = open;
    boolean adjoins = before != null && labelOnLine && !prose && before.isEmpty();
    if (adjoins && before != null && continues(before, label)) {
      return;
    }
    boolean inProse = prose && (before == null || before.isEmpty() || !labelOnLine);
    close();
    open = new Section(label, inProse);
    all.add(open);
    lineHasLevels |= label.role() != null;
    labelOnLine = true;
    prose = false;
    inBrackets = false;
    leads = true;
  }

  /** Whether the word is the second of a label, such as "Entry targets" or "Trailing stop". */
  private static boolean continues(Section section, TokenType word) {
    return switch (section.label) {
      case OTHER_LABEL_PREFIX -> !section.announced;
      case ENTRY, STOP, TARGET, TARGET_OR_SUFFIX ->
          word == TokenType.TARGET_OR_SUFFIX || word == TokenType.PRICE || word.side() != null;
      case BUY ->
          word == TokenType.PRICE || (word == TokenType.TARGET_OR_SUFFIX && !section.announced);
      case SELL -> word == TokenType.PRICE;
      default -> false;
    };
  }

  private void announce(Clause clause, int i) {
    if (open != null && labelOnLine && !prose && open.isEmpty()) {
      open.announced = true;
      open.inProse &= !clause.at(i).is(TokenType.COLON);
    }
  }

  private void filler(CallToken token, boolean startsClause) {
    if (WITHIN_LISTS.contains(token.text())) {
      return;
    }
    if (startsClause) {
      close();
    }
    prose |= followsPrice() && !BETWEEN_PRICES.contains(token.text());
  }

  private boolean followsPrice() {
    return open != null && open.hasNumberOnLine() && !inBrackets;
  }

  private void word(Clause clause, int i) {
    CallToken token = clause.at(i);
    if (!labelOnLine && (open == null || !open.hasNumberOnLine())) {
      close();
    }
    prose =
        prose
            || (followsPrice()
                ? !Coins.isQuote(token.text())
                : !inBrackets
                    && !token.is(TokenType.JARGON)
                    && !token.is(TokenType.SYMBOL)
                    && !isCoin(clause, i));
  }

  private boolean isCoin(Clause clause, int i) {
    CallToken token = clause.at(i);
    boolean afterSide = open != null && open.label.side() != null && open.isEmpty() && labelOnLine;
    return token.tag() != ' '
        || Coins.isWellKnown(token.text())
        || Coins.pair(token.text(), false).isPresent()
        || clause.at(i + 1).is(TokenType.SLASH)
        || (afterSide && clause.at(i - 1).type().side() != null);
  }

  private void market(Clause clause, int i) {
    if (prose || (!labelOnLine && clause.at(i + 1).is(TokenType.WORD))) {
      return;
    }
    if (open == null || !labelOnLine) {
      label(TokenType.PRICE);
    }
    Section section = requireNonNull(open);
    if (section.label == TokenType.ENTRY
        || section.label == TokenType.PRICE
        || section.label.side() != null) {
      atMarket = true;
      section.atMarket = section.label == TokenType.ENTRY;
      int next = clause.at(i + 1).is(TokenType.PRICE) ? i + 2 : i + 1;
      if ((joins(clause.at(next))
              && clause.at(next + 1).is(TokenType.NUMBER)
              && section.label != TokenType.PRICE)
          || (joins(clause.at(i - 1)) && section.hasNumberOnLine())) {
        ambiguity = new AmbiguousCall("its entry is partly at the market and partly at a price");
      }
    }
  }

  private static boolean joins(CallToken token) {
    return token.is(TokenType.DASH)
        || token.is(TokenType.CONJUNCTION)
        || token.is(TokenType.SLASH)
        || token.is(TokenType.COMMA);
  }

  private void number(Clause clause, int i) {
    CallToken token = clause.at(i);
    CallToken next = clause.at(i + 1);
    boolean startsProse =
        !labelOnLine && leads && next.is(TokenType.WORD) && !Coins.isQuote(next.text());
    boolean isRemark =
        token.is(TokenType.PERCENT)
            && (next.is(TokenType.OTHER_LABEL)
                || (!clause.remarks().isEmpty() && (open == null || !open.announced)));
    if (open == null || prose || startsProse || isRemark) {
      if (token.is(TokenType.NUMBER)) {
        unlabelled.add(
            new UnlabelledNumber(
                token.text(), lineHasLevels || (open != null && open.label.role() != null)));
      }
      return;
    }
    CallToken end = clause.at(i + 2);
    if (open.label.role() != null
        && (!leads || open.announced || open.label == TokenType.STOP)
        && token.smallInteger() > 0
        && joins(next)
        && end.is(TokenType.PERCENT)
        && end.as(TokenType.NUMBER).smallInteger() > token.smallInteger()
        && end.as(TokenType.NUMBER).smallInteger() < 25) {
      ambiguity = new AmbiguousCall("%s could be a price or a percentage".formatted(token.text()));
    }
    if (open.label.role() != null
        && token.is(TokenType.NUMBER)
        && followsPrice()
        && clause.at(i - 1).is(TokenType.COMMA)
        && next.is(TokenType.WORD)
        && !Coins.isQuote(next.text())) {
      ambiguity =
          new AmbiguousCall(
              "%s could be a price or the start of a remark"
                  .formatted(Excerpts.quote(token.text())));
    }
    open.add(token, inBrackets, leads && !(labelOnLine && open.label == TokenType.STOP));
    leads = false;
  }

  private void endClause(Clause clause) {
    if (open != null) {
      open.endLine();
      boolean listsBelow =
          open.label.role() != null || (open.announced && open.label != TokenType.OTHER_LABEL);
      if (!listsBelow || clause.end() != TokenType.NEWLINE || (prose && open.isEmpty())) {
        close();
      }
    }
    lineHasLevels &= clause.end() != TokenType.NEWLINE;
    labelOnLine = false;
    prose = false;
    inBrackets = false;
    leads = true;
  }

  private void close() {
    if (open != null) {
      open.endLine();
    }
    open = null;
  }
}
