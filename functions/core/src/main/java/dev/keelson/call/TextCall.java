package dev.keelson.call;

import dev.keelson.market.Symbol;
import dev.keelson.text.Excerpts;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads a call that is written for people. */
final class TextCall {

  private TextCall() {}

  static Reading read(String text, String quote) throws Doubt {
    if (!has(text, Character::isDigit)) {
      return Reading.OTHER;
    }
    List<Clause> clauses = Clause.of(Lexer.tokens(text));
    Sections sections = new Sections(clauses);
    Labelled labelled = new Labelled(sections);
    int parts = labelled.parts();
    if (parts == 0) {
      return Reading.OTHER;
    }
    Mentions mentions = new Mentions(clauses);
    Stance stance = new Stance(clauses, mentions, labelled);
    if ((parts == 1 && (mentions.isEmpty() || !stance.isStated()))
        || Reports.isReport(clauses, mentions, labelled)) {
      return Reading.OTHER;
    }
    Symbol symbol = mentions.symbol(quote);
    labelled.requireOneReading();
    Prices prices = new Prices(labelled, symbol, has(text, c -> c >= 'А' && c <= 'я'));
    TradeCall call = prices.levels().call(symbol, stance.side());
    stance.requireAgreement(call.side());
    if (parts == 1 && !sections.atMarket) {
      throw new Doubt("it has neither an entry nor a stop");
    }
    if (call.stop() == null && clauses.stream().anyMatch(TextCall::isProseWithLevels)) {
      throw new Doubt("it has no stop, and its prices stand in a sentence that may be mere talk");
    }
    boolean lacksPart = (call.entries().isEmpty() && !sections.atMarket) || call.stop() == null;
    for (Sections.Stray stray : sections.strays) {
      if ((lacksPart || stray.nearLabel()) && prices.resembles(stray.text())) {
        throw new Doubt(
            "it is not clear what the price %s is for".formatted(Excerpts.of(stray.text(), 30)));
      }
    }
    return call;
  }

  private static boolean has(String text, IntPredicate wanted) {
    for (int i = 0; i < text.length(); i++) {
      if (wanted.test(text.codePointAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** One unknown word is the coin. */
  private static boolean isProseWithLevels(Clause clause) {
    return clause.hasLabel()
        && clause.has(Meaning.NUMBER)
        && clause.tokens().count(Meaning.WORD) > 1;
  }
}
