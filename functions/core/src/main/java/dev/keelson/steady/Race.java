package dev.keelson.steady;

import dev.keelson.indicator.Precision;
import dev.keelson.step.Ahead;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import org.jspecify.annotations.Nullable;

/**
 * Finds how long a line stays clearly on one side of another, or of a level. It decides nothing: a
 * close call, or a value that is no number, ends the search, and is left to a cycle.
 */
public final class Race {
  /** What the latest search found, which saves the next from going over the same candles. */
  private long until = Long.MIN_VALUE;

  private double level = Double.NaN;
  private @Nullable Lead lead;

  /** Against the other line's value times a factor plus a term, which are always the same. */
  public long until(Line line, Line other, double factor, double term, Cycle cycle) {
    if (until <= cycle.time()) {
      Ahead a = line.ahead(cycle);
      Ahead b = other.ahead(cycle);
      int most = a.reach();
      if (a.candles() == b.candles()) {
        if (lead == null) {
          lead = Lead.of(a, b, factor, term, cycle);
        }
        int apart = lead.lasts(a.index(), most);
        int count = apart > 0 ? apart : b.unchanged(a.unchanged(most));
        until = Math.min(a.after(count), b.wholeUntil());
      } else {
        until = until(a, b.present() * factor + term, Math.abs(b.present()), b.after(1));
      }
    }
    return until;
  }

  /**
   * Against a level.
   *
   * @param size that of the number which the level came from
   * @param limit until when the level holds
   */
  public long until(Line line, double newLevel, double size, long limit, Cycle cycle) {
    if (limit > cycle.time() && (until <= cycle.time() || newLevel != level)) {
      level = newLevel;
      until = until(line.ahead(cycle), newLevel, size, limit);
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
