package dev.keelson.call;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds whether a message's words call for a long or a short. */
final class SideDetector {

  /** The kinds of evidence for a side, from the weakest to the strongest. */
  private enum Strength {
    IN_PROSE,
    BUY_OR_SELL,
    LONG_OR_SHORT
  }

  private final Map<Strength, Set<Direction>> found = new EnumMap<>(Strength.class);
  private boolean negated;

  SideDetector(List<Clause> clauses, CoinMentions mentions, LevelSections levelSections) {
    for (int c = 0; c < clauses.size(); c++) {
      Clause clause = clauses.get(c);
      boolean heading = mentions.areIn(c) || clause.unknownWords() == 0;
      for (int i = 0; i < clause.tokens().size(); i++) {
        TokenType word = clause.at(i).type();
        Direction side = word.side();
        negated |=
            heading
                && (side != null || word == TokenType.ENTRY)
                && (clause.at(i - 1).is(TokenType.NOT)
                    || (clause.at(i - 2).is(TokenType.NOT)
                        && !clause.at(i - 1).is(TokenType.STOP)));
        boolean trades = word == TokenType.BUY || word == TokenType.SELL;
        if (side != null && !(trades && (!heading || isLabel(clause, i, levelSections)))) {
          Strength evidence =
              trades ? Strength.BUY_OR_SELL : heading ? Strength.LONG_OR_SHORT : Strength.IN_PROSE;
          found.computeIfAbsent(evidence, key -> EnumSet.noneOf(Direction.class)).add(side);
        }
      }
    }
  }

  /** Returns whether a heading or a label gives the side. */
  boolean isStated() {
    return found.containsKey(Strength.LONG_OR_SHORT) || found.containsKey(Strength.BUY_OR_SELL);
  }

  /** Returns the stated side, or null if only the levels can tell it. */
  @Nullable Direction side() throws AmbiguousCall {
    if (negated) {
      throw new AmbiguousCall("it says not to enter");
    }
    Set<Direction> sides =
        found.getOrDefault(
            Strength.LONG_OR_SHORT, found.getOrDefault(Strength.BUY_OR_SELL, Set.of()));
    if (sides.size() > 1) {
      throw new AmbiguousCall("it says both long and short");
    }
    return sides.isEmpty() ? null : sides.iterator().next();
  }

  /**
   * Refuses the call if its prose contradicts the side that its levels imply. Prose alone is too
   * weak to give the side.
   */
  void requireAgreement(Direction side) throws AmbiguousCall {
    if (!isStated() && !found.getOrDefault(Strength.IN_PROSE, Set.of(side)).contains(side)) {
      throw new AmbiguousCall(
          "its levels are those of a %s, and its words are not".formatted(side.spelling()));
    }
  }

  /**
   * Returns whether "Buy" or "Sell" only labels the prices after it, and so says nothing of the
   * side.
   */
  private static boolean isLabel(Clause clause, int i, LevelSections levelSections) {
    CallToken next = clause.at(i + 1);
    boolean sells = clause.at(i).is(TokenType.SELL);
    if (next.is(TokenType.COLON) || next.is(TokenType.ZONE) || next.is(TokenType.PRICE)) {
      return !clause.at(i + 2).is(TokenType.WORD) && (!sells || levelSections.sellsAtTargets());
    }
    boolean beforeLevels =
        next.is(TokenType.NUMBER)
            || next.is(TokenType.PERCENT)
            || next.is(TokenType.AT)
            || next.is(TokenType.FILLER)
            || next.is(TokenType.DASH);
    return sells
        && ((beforeLevels && (levelSections.sellsAtTargets() || next.is(TokenType.PERCENT)))
            || (next.is(TokenType.TARGET_OR_SUFFIX) && i == 0));
  }
}
