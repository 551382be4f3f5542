package dev.keelson.lookahead;

import dev.keelson.indicator.Precision;
import dev.keelson.step.Ahead;
import java.util.List;

/**
 * Finds which of two series is clearly above the other, a block of candles at a time. The strategy
 * that enters and the one that leaves mostly compare the same two series, so they share one of
 * these.
 */
final class SeriesComparison {
  /**
   * Short enough that the block's values are still in the processor's cache when a cycle reads
   * them.
   */
  private static final int BLOCK = 2 * Ahead.REACH;

  private final double[] left;
  private final double[] right;
  private final int shift;
  private final double factor;
  private final double term;

  /**
   * For each index of the block, how many values from there on keep the same side, within the
   * block.
   */
  private final short[] runs = new short[BLOCK];

  private int from;
  private int to;

  private SeriesComparison(double[] left, double[] right, int shift, double factor, double term) {
    this.left = left;
    this.right = right;
    this.shift = shift;
    this.factor = factor;
    this.term = term;
  }

  /**
   * The comparison of one line with another's value times a factor plus a term, on the same
   * candles.
   */
  static SeriesComparison of(Ahead a, Ahead b, double factor, double term, Lookahead lookahead) {
    int shift = b.index() - a.index();
    return lookahead.shared(
        List.of(SeriesComparison.class, a.values(), b.values(), shift, factor, term),
        SeriesComparison.class,
        () -> new SeriesComparison(a.values(), b.values(), shift, factor, term));
  }

  /** How many values from this index on, up to that many, are clearly on the side of the first. */
  int sameSideFor(int index, int most) {
    if (index < from || index >= to || mayGoOn(index, most)) {
      compareFrom(index);
    }
    return Math.min(most, runs[index - from]);
  }

  private boolean mayGoOn(int index, int most) {
    return index + runs[index - from] == to && index + most > to;
  }

  /** Compares the next block. It starts one candle earlier, which a crossing reads too. */
  private void compareFrom(int index) {
    int start = Math.max(index - 1, Math.max(0, -shift));
    int end = Math.min(start + BLOCK, Math.min(left.length, right.length - shift));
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
