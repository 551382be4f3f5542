package dev.keelson.formula;

import dev.keelson.steady.Race;
import dev.keelson.step.Cycle;

/** The two sides of a comparison in doubles, for finding how long they keep their order. */
final class Sides {
  private final BoundTerm a;
  private final BoundTerm b;
  private final Race race = new Race();

  Sides(BoundTerm a, BoundTerm b) {
    this.a = a;
    this.b = b;
  }

  long keepOrderUntil(double latestA, double latestB, Cycle cycle) {
    if (a instanceof SeriesValue left) {
      return b instanceof SeriesValue right
          ? race.until(left.line(), right.line(), 1, 0, cycle)
          : against(left, b, latestB, cycle);
    }
    return b instanceof SeriesValue right
        ? against(right, a, latestA, cycle)
        : Math.min(a.steadyUntil(cycle), b.steadyUntil(cycle));
  }

  private long against(SeriesValue moving, BoundTerm other, double level, Cycle cycle) {
    return race.until(moving.line(), level, Math.abs(level), other.steadyUntil(cycle), cycle);
  }
}
