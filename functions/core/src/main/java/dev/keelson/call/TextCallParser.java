package dev.keelson.call;

import dev.keelson.market.Symbol;
import dev.keelson.text.Excerpts;
import java.util.List;
import java.util.function.IntPredicate;

/** Reads a call that is written for people. */
final class TextCallParser {

  private TextCallParser() {}

  static Reading read(String text, String quote) throws AmbiguousCall {
    if (!has(text, Character::isDigit)) {
      return Reading.OTHER;
    }
    List<Clause> clauses = Clause.of(Lexer.tokens(text));
    SectionParser sections = new SectionParser(clauses);
    LevelSections levelSections = new LevelSections(sections);
    int parts = levelSections.parts();
    if (parts == 0) {
      return Reading.OTHER;
    }
    CoinMentions mentions = new CoinMentions(clauses);
    SideDetector sides = new SideDetector(clauses, mentions, levelSections);
    if ((parts == 1 && (mentions.isEmpty() || !sides.isStated()))
        || TradeUpdates.isUpdate(clauses, mentions, levelSections)) {
      return Reading.OTHER;
    }
    Symbol symbol = mentions.symbol(quote);
    levelSections.requireOneReading();
    PriceResolver prices =
        new PriceResolver(levelSections, symbol, has(text, c -> c >= 'А' && c <= 'я'));
    TradeCall call = prices.levels().call(symbol, sides.side());
    sides.requireAgreement(call.side());
    if (parts == 1 && !sections.atMarket) {
      throw new AmbiguousCall("it has neither an entry nor a stop");
    }
    if (call.stop() == null && clauses.stream().anyMatch(TextCallParser::isProseWithLevels)) {
      throw new AmbiguousCall(
          "it has no stop, and its prices stand in a sentence that may be mere talk");
    }
    boolean lacksPart = (call.entries().isEmpty() && !sections.atMarket) || call.stop() == null;
    for (SectionParser.UnlabelledNumber number : sections.unlabelled) {
      if ((lacksPart || number.nearLabel()) && prices.resembles(number.text())) {
        throw new AmbiguousCall(
            "it is not clear what the price %s is for".formatted(Excerpts.of(number.text(), 30)));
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

  /**
   * Returns whether a clause has levels amid ordinary words. One unknown word is allowed, since it
   * may be the coin.
   */
  private static boolean isProseWithLevels(Clause clause) {
    return clause.hasLabel()
        && clause.has(TokenType.NUMBER)
        && clause.tokens().count(TokenType.WORD) > 1;
  }
}
