package dev.keelson.lookahead;

import dev.keelson.indicator.Precision;
import dev.keelson.step.Ahead;
import dev.keelson.step.Line;
import org.jspecify.annotations.Nullable;

/**
 * Finds how long a line stays clearly on one side of another, or of a level. It decides nothing: a
 * close call, or a value that is no number, ends the search, and is left to a cycle.
 */
public final class CrossingSearch {
  /** What the latest search found, which saves the next from going over the same candles. */
  private long until = Long.MIN_VALUE;

  private double level = Double.NaN;
  private @Nullable SeriesComparison comparison;

  /** Searches against the other line's value times a factor plus a term, which must not change. */
  public long until(Line line, Line other, double factor, double term, Lookahead lookahead) {
    if (until <= lookahead.time()) {
      Ahead a = lookahead.values(line);
      Ahead b = lookahead.values(other);
      int most = a.reach();
      if (a.candles() == b.candles()) {
        if (comparison == null) {
          comparison = SeriesComparison.of(a, b, factor, term, lookahead);
        }
        int apart = comparison.sameSideFor(a.index(), most);
        int count = apart > 0 ? apart : b.unchanged(a.unchanged(most));
        until = Math.min(a.after(count), b.wholeUntil());
      } else {
        until = until(a, b.present() * factor + term, Math.abs(b.present()), b.after(1));
      }
    }
    return until;
  }

  /**
   * Searches against a level.
   *
   * @param size the size of the number that the level came from, which bounds its rounding error
   * @param limit until when the level holds
   */
  public long until(Line line, double newLevel, double size, long limit, Lookahead lookahead) {
    if (limit > lookahead.time() && (until <= lookahead.time() || newLevel != level)) {
      level = newLevel;
      until = until(lookahead.values(line), newLevel, size, limit);
    }
    return Math.min(until, limit);
  }

  private static long until(Ahead line, double level, double size, long limit) {
    int most = line.reach();
    if (limit < line.after(most)) {
      most = Math.max(1, line.candles().closedAt(limit - 1, line.closed()) - line.closed() + 1);
    }
    double[] values = line.values();
    double side = line.present() > level ? 1 : -1;
    int end = line.index() + most;
    int i = line.index();
    while (i < end
        && Precision.isVisiblyPositive(side * (values[i] - level), Math.abs(values[i]) + size)) {
      i++;
    }
    return Math.min(limit, line.after(i > line.index() ? i - line.index() : line.unchanged(most)));
  }
}
