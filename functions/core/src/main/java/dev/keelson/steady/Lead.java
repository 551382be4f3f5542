package dev.keelson.steady;

import dev.keelson.indicator.Precision;
import dev.keelson.step.Ahead;
import dev.keelson.step.Cycle;
import java.util.List;

/**
 * Which of two columns is clearly above the other. A strategy that enters and one that leaves
 * mostly compare the same two, so they share this. It goes through many candles at once, since
 * memory is slow to give a few at a time.
 */
final class Lead {
  /** Short enough that its values are still in the processor's cache when a cycle reads them. */
  private static final int STRETCH = 2 * Ahead.REACH;

  private final double[] left;
  private final double[] right;
  private final int shift;
  private final double factor;
  private final double term;

  /** How long the lead lasts from each of the left column's indexes in this range, within it. */
  private final short[] runs = new short[STRETCH];

  private int from;
  private int to;

  private Lead(double[] left, double[] right, int shift, double factor, double term) {
    this.left = left;
    this.right = right;
    this.shift = shift;
    this.factor = factor;
    this.term = term;
  }

  /** Of one line over another's value times a factor plus a term, on the same candles. */
  static Lead of(Ahead a, Ahead b, double factor, double term, Cycle cycle) {
    int shift = b.index() - a.index();
    return cycle.shared(
        List.of(Lead.class, a.values(), b.values(), shift, factor, term),
        Lead.class,
        () -> new Lead(a.values(), b.values(), shift, factor, term));
  }

  /** How many values from this index on, up to that many, are clearly on the side of the first. */
  int lasts(int index, int most) {
    if (index < from || index >= to || mayGoOn(index, most)) {
      compareFrom(index);
    }
    return Math.min(most, runs[index - from]);
  }

  private boolean mayGoOn(int index, int most) {
    return index + runs[index - from] == to && index + most > to;
  }

  /** It starts one earlier, where a crossing looks too. */
  private void compareFrom(int index) {
    int start = Math.max(index - 1, Math.max(0, -shift));
    int end = Math.min(start + STRETCH, Math.min(left.length, right.length - shift));
    int run = 0;
    boolean above = false;
    for (int i = end - 1; i >= start; i--) {
      double other = right[i + shift];
      double distance = left[i] - (other * factor + term);
      if (!Precision.isVisible(distance, Math.abs(left[i]) + Math.abs(other))) {
        run = 0;
      } else if (above == (distance > 0)) {
        run++;
      } else {
        above = !above;
        run = 1;
      }
      runs[i - start] = (short) run;
    }
    from = start;
    to = end;
  }
}
