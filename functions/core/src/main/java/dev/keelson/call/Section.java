package dev.keelson.call;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A label, and the numbers that follow it. */
final class Section {

  /**
   * A number, or several that were written without a space between them.
   *
   * @param first whether it could be a list's numbering, by its place
   * @param thousands whether one beside it has a "k" that it may share, as in {@code 61-62k}
   */
  record Figure(String text, boolean percent, boolean first, boolean thousands) {}

  final Meaning label;

  /** Whether the label stands in a sentence, where it may be about something else. */
  boolean inProse;

  /** Whether a colon or a word such as "zone" shows that prices are to follow. */
  boolean announced;

  boolean atMarket;

  /** Whether a tick mark follows one of its prices. */
  boolean ticked;

  final List<Figure> figures = new ArrayList<>();

  private Tokens line = new Tokens();
  private Tokens bracketed = new Tokens();
  private @Nullable Token leading;

  Section(Meaning label, boolean inProse) {
    this.label = label;
    this.inProse = inProse;
  }

  boolean isEmpty() {
    return figures.isEmpty() && line.isEmpty() && bracketed.isEmpty() && !atMarket;
  }

  boolean hasNumberOnLine() {
    return !line.isEmpty();
  }

  /** It leads if no more than a label or a line's start is before it, so it may be an index. */
  void add(Token number, boolean inBrackets, boolean leads) {
    (inBrackets ? bracketed : line).add(number);
    leading = leads ? number : leading;
  }

  /** Of what one line has, prices count before percentages, which are then shares or gains. */
  void endLine() {
    if (line.isEmpty() && bracketed.isEmpty()) {
      return;
    }
    boolean hasPrices = !figures.isEmpty() && !figures.get(figures.size() - 1).percent();
    // In "Target 1 - 5%" the level is the percentage.
    boolean onlyIndex =
        line.size() == 2
            && line.count(Meaning.NUMBER) == 1
            && line.at(0).smallInteger() > 0
            && line.at(0).smallInteger() < 10
            && line.at(0).equals(leading)
            && !hasPrices
            && !announced;
    if (line.count(Meaning.NUMBER) > 0 && !onlyIndex) {
      take(Meaning.NUMBER, line);
    } else if (bracketed.count(Meaning.NUMBER) > 0) {
      take(Meaning.NUMBER, bracketed);
    } else if (!hasPrices) {
      take(Meaning.PERCENT, line.isEmpty() ? bracketed : line);
    }
    line = new Tokens();
    bracketed = new Tokens();
    leading = null;
  }

  private void take(Meaning kind, Tokens numbers) {
    boolean thousands = false;
    for (int i = 0; i < numbers.size(); i++) {
      thousands |= numbers.at(i).is(kind) && numbers.at(i).text().endsWith("k");
    }
    int before = figures.size();
    for (int i = 0; i < numbers.size(); i++) {
      Token number = numbers.at(i);
      if (number.is(kind)) {
        boolean first = figures.size() == before && number.equals(leading);
        figures.add(new Figure(number.text(), kind == Meaning.PERCENT, first, thousands));
      }
    }
  }
}
