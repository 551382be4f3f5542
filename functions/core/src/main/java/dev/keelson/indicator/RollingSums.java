package dev.keelson.indicator;

import java.util.Arrays;

/**
 * Sums over a sliding window, where each result depends on its own window alone.
 *
 * <p>A running sum is quicker by a little, but carries rounding errors from wherever it started, so
 * a live window and a backtest would differ in the last bits. Here a window of 2k values is two
 * windows of k, and the length is reached by doubling and adding one, as its binary digits say. The
 * additions are the same wherever the window lies, nothing is ever subtracted, and a length of 5000
 * takes 16 passes.
 */
final class RollingSums {
  /** Results per block, chosen so that all passes over a block stay in the processor's cache. */
  private static final int BLOCK = 1024;

  private final boolean weigh;
  private final double[] plain;
  private final double[] weighted;
  private final double[] laterPlain;
  private final double[] laterWeighted;

  private RollingSums(int size, boolean weigh) {
    this.weigh = weigh;
    plain = new double[size];
    weighted = new double[size];
    laterPlain = new double[size];
    laterWeighted = new double[size];
  }

  /**
   * Returns how many results to compute at once, so that the overlap between blocks is a small part
   * of the work.
   */
  static int block(int length) {
    return Math.max(BLOCK, 8 * length);
  }

  /** Returns the sum of each window, at the index of its last value. */
  static double[] sum(double[] values, int length) {
    return divided(values, length, false, 1);
  }

  static double[] mean(double[] values, int length) {
    return divided(values, length, false, length);
  }

  /** Returns the linearly weighted mean of each window, at the index of its last value. */
  static double[] weightedMean(double[] values, int length) {
    return divided(values, length, true, weights(length));
  }

  /**
   * Returns the Hull average: the WMA over {@code smoothing} of 2·WMA(length / 2) − WMA(length).
   * The half window's sums are reused for the whole window, while they are still in the processor's
   * cache.
   */
  static double[] hull(double[] values, int length, int smoothing) {
    int history = length + smoothing - 1;
    int half = Math.max(1, length / 2);
    double[] results = new double[values.length];
    Arrays.fill(results, 0, Math.min(history - 1, results.length), Double.NaN);
    int block = block(length);
    int size = Math.min(values.length, block + history - 1);
    RollingSums sums = new RollingSums(size, true);
    double[] lead = new double[size];
    for (int start = 0; start + history <= values.length; start += block) {
      int windows = Math.min(block, values.length - start - history + 1);
      int leads = windows + smoothing - 1;
      int count = leads + length - 1;
      System.arraycopy(sums.of(values, start, count, half), length - half, lead, 0, leads);
      if (length > 1) {
        sums.widen(values, start, count, half, length % 2 == 1);
      }
      divide(lead, leads, weights(half));
      divide(sums.weighted, leads, weights(length));
      for (int i = 0; i < leads; i++) {
        lead[i] = Precision.difference(2 * lead[i], sums.weighted[i]);
      }
      double[] totals = sums.of(lead, 0, leads, smoothing);
      divide(totals, windows, weights(smoothing));
      System.arraycopy(totals, 0, results, start + history - 1, windows);
    }
    return results;
  }

  private static double weights(int length) {
    return length * (length + 1.0) / 2;
  }

  private static void divide(double[] totals, int count, double divisor) {
    for (int i = 0; i < count; i++) {
      totals[i] /= divisor;
    }
  }

  private static double[] divided(double[] values, int length, boolean weigh, double divisor) {
    double[] results = new double[values.length];
    Arrays.fill(results, 0, Math.min(length - 1, results.length), Double.NaN);
    int block = block(length);
    RollingSums sums = new RollingSums(Math.min(values.length, block + length - 1), weigh);
    for (int start = 0; start + length <= values.length; start += block) {
      int windows = Math.min(block, values.length - start - length + 1);
      double[] totals = sums.of(values, start, windows + length - 1, length);
      divide(totals, windows, divisor);
      System.arraycopy(totals, 0, results, start + length - 1, windows);
    }
    return results;
  }

  /**
   * Computes the sums of one block. At each step, plain[i] and weighted[i] cover the {@code width}
   * values from start + i on.
   */
  private double[] of(double[] values, int start, int count, int length) {
    System.arraycopy(values, start, plain, 0, count);
    System.arraycopy(values, start, weighted, 0, count);
    int width = 1;
    for (int bit = Integer.highestOneBit(length) >> 1; bit > 0; bit >>= 1) {
      width = widen(values, start, count, width, (length & bit) != 0);
    }
    return weigh ? weighted : plain;
  }

  /** Doubles the width, and adds one if the new width is to be odd. */
  private int widen(double[] values, int start, int count, int width, boolean odd) {
    append(plain, weighted, width, width, count - 2 * width + 1);
    if (odd) {
      append(values, values, start + 2 * width, 2 * width, count - 2 * width);
    }
    return 2 * width + (odd ? 1 : 0);
  }

  /**
   * Adds to each window the one that follows it. The later sums are copied first, because the
   * compiler turns a loop into vector instructions only if all its arrays have the same index.
   */
  private void append(double[] plains, double[] weighteds, int from, double width, int windows) {
    System.arraycopy(plains, from, laterPlain, 0, windows);
    if (!weigh) {
      for (int i = 0; i < windows; i++) {
        plain[i] += laterPlain[i];
      }
      return;
    }
    System.arraycopy(weighteds, from, laterWeighted, 0, windows);
    for (int i = 0; i < windows; i++) {
      double later = laterPlain[i];
      weighted[i] += laterWeighted[i] + width * later;
      plain[i] += later;
    }
  }
}
