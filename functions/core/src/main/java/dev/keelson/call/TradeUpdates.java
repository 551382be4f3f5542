package dev.keelson.call;

import java.util.List;

/**
 * Tells an update on an earlier call, such as "TP1 hit", from a new call. An update often repeats
 * all of the call's levels.
 */
final class TradeUpdates {

  private TradeUpdates() {}

  static boolean isUpdate(
      List<Clause> clauses, CoinMentions mentions, LevelSections levelSections) {
    // Check marks after the targets mean that they were reached. If the stop has one too, they are
    // only decoration.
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

  /**
   * Returns whether the clause states a result, as "33% profit" does and "Take profit 5%" does not.
   */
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
