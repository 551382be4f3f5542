package dev.keelson.formula;

import dev.keelson.lookahead.CrossingSearch;
import dev.keelson.lookahead.Lookahead;

/** The two sides of a comparison in doubles, for finding how long they keep their order. */
final class Sides {
  private final BoundTerm a;
  private final BoundTerm b;
  private final CrossingSearch search = new CrossingSearch();

  Sides(BoundTerm a, BoundTerm b) {
    this.a = a;
    this.b = b;
  }

  long sameOrderUntil(double latestA, double latestB, Lookahead lookahead) {
    if (a instanceof SeriesValue left) {
      return b instanceof SeriesValue right
          ? search.until(left.line(), right.line(), 1, 0, lookahead)
          : against(left, b, latestB, lookahead);
    }
    return b instanceof SeriesValue right
        ? against(right, a, latestA, lookahead)
        : Math.min(a.unchangedUntil(lookahead), b.unchangedUntil(lookahead));
  }

  private long against(SeriesValue moving, BoundTerm other, double level, Lookahead lookahead) {
    return search.until(
        moving.line(), level, Math.abs(level), other.unchangedUntil(lookahead), lookahead);
  }
}
