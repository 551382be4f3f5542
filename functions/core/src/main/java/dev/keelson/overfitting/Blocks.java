package dev.keelson.overfitting;

import dev.keelson.result.EquityCurve;
import dev.keelson.result.Returns;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A run's returns in 16 consecutive blocks of one length. Only each block's sums are kept, since
 * the Sharpe ratio of any choice of blocks follows from those.
 */
public final class Blocks {
  static final int COUNT = Returns.BLOCKS;

  private static final int HALF = COUNT / 2;

  private final int length;
  private final double[] sums = new double[COUNT];
  private final double[] squares = new double[COUNT];

  /** Sums the returns by block. The few earliest returns that do not fill a block are left out. */
  Blocks(int count, IntToDoubleFunction returns) {
    length = count / COUNT;
    for (int block = 0, i = count % COUNT; block < COUNT; block++) {
      double sum = 0;
      double square = 0;
      for (int end = i + length; i < end; i++) {
        double value = returns.applyAsDouble(i);
        sum += value;
        square += value * value;
      }
      sums[block] = sum;
      squares[block] = square;
    }
  }

  private Blocks(Returns returns) {
    length = returns.count() / COUNT;
    Arrays.setAll(sums, returns::sumOfBlock);
    Arrays.setAll(squares, returns::squaresOfBlock);
  }

  public static Blocks of(EquityCurve curve) {
    return new Blocks(curve.returns());
  }

  int length() {
    return length;
  }

  /**
   * Scores each choice of blocks, which is given as a bit mask. The score orders runs as their
   * Sharpe ratios over those blocks do. It is the squared sum, with its sign, over the sum of
   * squares, and so needs no square root.
   */
  void score(int[] choices, double[] scores) {
    double[] earlySums = subsets(sums, 0);
    double[] lateSums = subsets(sums, HALF);
    double[] earlySquares = subsets(squares, 0);
    double[] lateSquares = subsets(squares, HALF);
    for (int i = 0; i < choices.length; i++) {
      int early = choices[i] & ((1 << HALF) - 1);
      int late = choices[i] >> HALF;
      double sum = earlySums[early] + lateSums[late];
      double square = earlySquares[early] + lateSquares[late];
      scores[i] = square > 0 ? sum * Math.abs(sum) / square : 0;
    }
  }

  /** Returns the total of each subset of one half of the values, indexed by bit mask. */
  private static double[] subsets(double[] values, int from) {
    double[] totals = new double[1 << HALF];
    for (int bits = 1; bits < totals.length; bits++) {
      totals[bits] = totals[bits & (bits - 1)] + values[from + Integer.numberOfTrailingZeros(bits)];
    }
    return totals;
  }
}
