package dev.keelson.call;

import java.util.List;

/**
 * Tells talk about a trade from the proposal of one. Reports often repeat all of a call's levels.
 */
final class TradeUpdates {

  private TradeUpdates() {}

  static boolean isUpdate(
      List<Clause> clauses, CoinMentions mentions, LevelSections levelSections) {
    // Ticks after the stop as well are ornament.
    if (levelSections.isTicked(LevelRole.TARGET) && !levelSections.isTicked(LevelRole.STOP)) {
      return true;
    }
    boolean onlyTargets = !levelSections.has(LevelRole.ENTRY) && !levelSections.has(LevelRole.STOP);
    for (int c = 0; c < clauses.size(); c++) {
      Clause clause = clauses.get(c);
      boolean bare = clause.unknownWords() == 0;
      boolean aboutTrade = bare || clause.hasLabel();
      if ((clause.has(TokenType.REACHED) && aboutTrade)
          || (clause.has(TokenType.ENDED)
              && (aboutTrade || mentions.areIn(c) || clause.at(0).is(TokenType.ENDED)))
          || (clause.end() == TokenType.QUESTION
              && clause.has(TokenType.NUMBER)
              && (clause.hasLabel() || mentions.areIn(c)))
          || (givesResult(clause)
              && (onlyTargets
                  || (bare && !clause.hasLabel() && !clause.has(TokenType.OTHER_LABEL))))) {
        return true;
      }
    }
    return false;
  }

  /** As in "33% profit", and not in "Take profit 5%". */
  private static boolean givesResult(Clause clause) {
    for (int i = 0; clause.has(TokenType.RESULT) && i < clause.tokens().size(); i++) {
      int before = clause.at(i - 1).is(TokenType.DASH) ? i - 2 : i - 1;
      if (clause.at(i).is(TokenType.RESULT) && clause.at(before).type().role() == null) {
        return clause.has(TokenType.PERCENT) && !clause.has(TokenType.NUMBER);
      }
    }
    return false;
  }
}
