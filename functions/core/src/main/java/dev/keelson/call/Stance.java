package dev.keelson.call;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a message's words say of its side. */
final class Stance {

  /** From the weakest kind of evidence to the strongest. */
  private enum Evidence {
    IN_PROSE,
    BUY_OR_SELL,
    LONG_OR_SHORT
  }

  private final Map<Evidence, Set<Direction>> found = new EnumMap<>(Evidence.class);
  private boolean negated;

  Stance(List<Clause> clauses, Mentions mentions, Labelled labelled) {
    for (int c = 0; c < clauses.size(); c++) {
      Clause clause = clauses.get(c);
      boolean heading = mentions.areIn(c) || clause.unknownWords() == 0;
      for (int i = 0; i < clause.tokens().size(); i++) {
        Meaning word = clause.at(i).meaning();
        Direction side = word.side();
        negated |=
            heading
                && (side != null || word == Meaning.ENTRY)
                && (clause.at(i - 1).is(Meaning.NOT)
                    || (clause.at(i - 2).is(Meaning.NOT) && !clause.at(i - 1).is(Meaning.STOP)));
        boolean trades = word == Meaning.BUY || word == Meaning.SELL;
        if (side != null && !(trades && (!heading || isLabel(clause, i, labelled)))) {
          Evidence evidence =
              trades ? Evidence.BUY_OR_SELL : heading ? Evidence.LONG_OR_SHORT : Evidence.IN_PROSE;
          found.computeIfAbsent(evidence, key -> EnumSet.noneOf(Direction.class)).add(side);
        }
      }
    }
  }

  /** Whether a heading or a label gives the side. */
  boolean isStated() {
    return found.containsKey(Evidence.LONG_OR_SHORT) || found.containsKey(Evidence.BUY_OR_SELL);
  }

  /** Null if the levels have to tell. */
  @Nullable Direction side() throws Doubt {
    if (negated) {
      throw new Doubt("it says not to enter");
    }
    Set<Direction> sides =
        found.getOrDefault(
            Evidence.LONG_OR_SHORT, found.getOrDefault(Evidence.BUY_OR_SELL, Set.of()));
    if (sides.size() > 1) {
      throw new Doubt("it says both long and short");
    }
    return sides.isEmpty() ? null : sides.iterator().next();
  }

  /** A sentence is too weak to give the side, and enough to put the levels' side in doubt. */
  void requireAgreement(Direction side) throws Doubt {
    if (!isStated() && !found.getOrDefault(Evidence.IN_PROSE, Set.of(side)).contains(side)) {
      throw new Doubt(
          "its levels are those of a %s, and its words are not".formatted(side.spelling()));
    }
  }

  /** "Buy:" and "Sell:" before prices label them, whatever the side. */
  private static boolean isLabel(Clause clause, int i, Labelled labelled) {
    Token next = clause.at(i + 1);
    boolean sells = clause.at(i).is(Meaning.SELL);
    if (next.is(Meaning.COLON) || next.is(Meaning.ZONE) || next.is(Meaning.PRICE)) {
      return !clause.at(i + 2).is(Meaning.WORD) && (!sells || labelled.sellsAtTargets());
    }
    boolean beforeLevels =
        next.is(Meaning.NUMBER)
            || next.is(Meaning.PERCENT)
            || next.is(Meaning.AT)
            || next.is(Meaning.FILLER)
            || next.is(Meaning.DASH);
    return sells
        && ((beforeLevels && (labelled.sellsAtTargets() || next.is(Meaning.PERCENT)))
            || (next.is(Meaning.AIM) && i == 0));
  }
}
