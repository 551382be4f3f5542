package dev.keelson.call;

import static java.util.Objects.requireNonNull;

import dev.keelson.text.Excerpts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each number of a message to the label that it follows, or keeps it as a stray. */
final class Sections {

  /** A number that no label took. If it may have been meant for one, the call is in doubt. */
  record Stray(String text, boolean nearLabel) {}

  private static final Set<String> WITHIN_LISTS =
      Set.of("first", "second", "third", "final", "last");
  private static final Set<String> BETWEEN_PRICES = Set.of("at", "around", "up", "down", "по");

  final List<Section> all = new ArrayList<>();
  final List<Stray> strays = new ArrayList<>();
  boolean atMarket;

  /** A reason to refuse the message, should it turn out to be a call. */
  @Nullable Doubt doubt;

  private @Nullable Section open;

  /** Whether the open section's label is on this line. */
  private boolean labelled;

  /** Whether unknown words have come since the latest label on this line. */
  private boolean prose;

  /** Whether a level's label has come on this line, in this sentence or an earlier one. */
  private boolean lineHasLevels;

  private boolean inBrackets;
  private boolean leads = true;

  Sections(List<Clause> clauses) {
    for (Clause clause : clauses) {
      for (int i = 0; i < clause.remarks().size(); i++) {
        Token token = clause.remarks().at(i);
        if (token.is(Meaning.NUMBER)) {
          strays.add(new Stray(token.text(), false));
        }
      }
      for (int i = 0; i < clause.tokens().size(); i++) {
        read(clause, i);
      }
      endClause(clause);
    }
  }

  private void read(Clause clause, int i) {
    Token token = clause.at(i);
    switch (token.meaning()) {
      case ENTRY, TARGET, AIM, STOP, BUY, SELL, LONG, SHORT, PRICE, ASIDE, OVERRIDE ->
          label(token.meaning());
      case NUMBER, PERCENT -> number(clause, i);
      case MARKET -> market(clause, i);
      case COLON, ZONE -> announce(clause, i);
      case OPEN -> inBrackets = true;
      case CLOSE -> inBrackets = false;
      case COUNT ->
          leads &= !Character.isDigit(token.text().charAt(0)) || clause.at(i + 1).is(Meaning.UNIT);
      case TICK -> {
        if (open != null && open.hasNumberOnLine()) {
          open.ticked = true;
        }
      }
      case WORD, NOT, SYMBOL, NOISE, REACHED, OVER -> word(clause, i);
      case FILLER, RESULT -> filler(token, i == 0);
      default -> {}
    }
  }

  private void label(Meaning label) {
    Section before = open;
    boolean adjoins = before != null && labelled && !prose && before.isEmpty();
    if (adjoins && before != null && continues(before, label)) {
      return;
    }
    boolean inProse = prose && (before == null || before.isEmpty() || !labelled);
    close();
    open = new Section(label, inProse);
    all.add(open);
    lineHasLevels |= label.role() != null;
    labelled = true;
    prose = false;
    inBrackets = false;
    leads = true;
  }

  /** Whether the word is the second of a label, such as "Entry targets" or "Trailing stop". */
  private static boolean continues(Section section, Meaning word) {
    return switch (section.label) {
      case OVERRIDE -> !section.announced;
      case ENTRY, STOP, TARGET, AIM ->
          word == Meaning.AIM || word == Meaning.PRICE || word.side() != null;
      case BUY -> word == Meaning.PRICE || (word == Meaning.AIM && !section.announced);
      case SELL -> word == Meaning.PRICE;
      default -> false;
    };
  }

  private void announce(Clause clause, int i) {
    if (open != null && labelled && !prose && open.isEmpty()) {
      open.announced = true;
      open.inProse &= !clause.at(i).is(Meaning.COLON);
    }
  }

  private void filler(Token token, boolean startsClause) {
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
    Token token = clause.at(i);
    if (!labelled && (open == null || !open.hasNumberOnLine())) {
      close();
    }
    prose =
        prose
            || (followsPrice()
                ? !Coins.isQuote(token.text())
                : !inBrackets
                    && !token.is(Meaning.NOISE)
                    && !token.is(Meaning.SYMBOL)
                    && !isCoin(clause, i));
  }

  private boolean isCoin(Clause clause, int i) {
    Token token = clause.at(i);
    boolean afterSide = open != null && open.label.side() != null && open.isEmpty() && labelled;
    return token.tag() != ' '
        || Coins.isWellKnown(token.text())
        || Coins.pair(token.text(), false).isPresent()
        || clause.at(i + 1).is(Meaning.SLASH)
        || (afterSide && clause.at(i - 1).meaning().side() != null);
  }

  private void market(Clause clause, int i) {
    if (prose || (!labelled && clause.at(i + 1).is(Meaning.WORD))) {
      return;
    }
    if (open == null || !labelled) {
      label(Meaning.PRICE);
    }
    Section section = requireNonNull(open);
    if (section.label == Meaning.ENTRY
        || section.label == Meaning.PRICE
        || section.label.side() != null) {
      atMarket = true;
      section.atMarket = section.label == Meaning.ENTRY;
      int next = clause.at(i + 1).is(Meaning.PRICE) ? i + 2 : i + 1;
      if ((joins(clause.at(next))
              && clause.at(next + 1).is(Meaning.NUMBER)
              && section.label != Meaning.PRICE)
          || (joins(clause.at(i - 1)) && section.hasNumberOnLine())) {
        doubt = new Doubt("its entry is partly at the market and partly at a price");
      }
    }
  }

  private static boolean joins(Token token) {
    return token.is(Meaning.DASH)
        || token.is(Meaning.LINK)
        || token.is(Meaning.SLASH)
        || token.is(Meaning.COMMA);
  }

  private void number(Clause clause, int i) {
    Token token = clause.at(i);
    Token next = clause.at(i + 1);
    boolean startsProse =
        !labelled && leads && next.is(Meaning.WORD) && !Coins.isQuote(next.text());
    boolean isRemark =
        token.is(Meaning.PERCENT)
            && (next.is(Meaning.ASIDE)
                || (!clause.remarks().isEmpty() && (open == null || !open.announced)));
    if (open == null || prose || startsProse || isRemark) {
      if (token.is(Meaning.NUMBER)) {
        strays.add(
            new Stray(token.text(), lineHasLevels || (open != null && open.label.role() != null)));
      }
      return;
    }
    Token end = clause.at(i + 2);
    if (open.label.role() != null
        && (!leads || open.announced || open.label == Meaning.STOP)
        && token.smallInteger() > 0
        && joins(next)
        && end.is(Meaning.PERCENT)
        && end.as(Meaning.NUMBER).smallInteger() > token.smallInteger()
        && end.as(Meaning.NUMBER).smallInteger() < 25) {
      doubt = new Doubt("%s could be a price or a percentage".formatted(token.text()));
    }
    if (open.label.role() != null
        && token.is(Meaning.NUMBER)
        && followsPrice()
        && clause.at(i - 1).is(Meaning.COMMA)
        && next.is(Meaning.WORD)
        && !Coins.isQuote(next.text())) {
      doubt =
          new Doubt(
              "%s could be a price or the start of a remark"
                  .formatted(Excerpts.quote(token.text())));
    }
    open.add(token, inBrackets, leads && !(labelled && open.label == Meaning.STOP));
    leads = false;
  }

  private void endClause(Clause clause) {
    if (open != null) {
      open.endLine();
      boolean listsBelow =
          open.label.role() != null || (open.announced && open.label != Meaning.ASIDE);
      if (!listsBelow || clause.end() != Meaning.NEWLINE || (prose && open.isEmpty())) {
        close();
      }
    }
    lineHasLevels &= clause.end() != Meaning.NEWLINE;
    labelled = false;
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
