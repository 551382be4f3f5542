package dev.keelson.indicator;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * An exponential average that starts from the mean of its first values, as TradingView's do.
 *
 * <p>The usual recursion always keeps a trace of where it started, so a live window and a backtest
 * would differ. This class sums the same weighted values, but only as far back as a weight is above
 * 1e-15, and by doubling as {@link RollingSums} does. Once the start lies further back than that, a
 * result depends on its own window alone.
 *
 * @param decay the weight of a value, relative to the one after it
 */
record ExponentialSmoothing(int length, double decay) {
  private static final double LEAST_WEIGHT = 1e-15;

  static ExponentialSmoothing exponential(int length) {
    return new ExponentialSmoothing(length, (length - 1.0) / (length + 1));
  }

  /** Returns Welles Wilder's smoothing, which TradingView calls RMA. */
  static ExponentialSmoothing wilder(int length) {
    return new ExponentialSmoothing(length, (length - 1.0) / length);
  }

  /** Returns after how many values the start no longer affects a result. */
  int wanted() {
    return length + window();
  }

  /** Smooths the values, which may start with NaN. */
  double[] of(double[] values) {
    int first = 0;
    while (first < values.length && Double.isNaN(values[first])) {
      first++;
    }
    int seed = first + length - 1;
    double[] averages = new double[values.length];
    Arrays.fill(averages, 0, Math.min(seed, values.length), Double.NaN);
    if (seed >= values.length) {
      return averages;
    }
    // Zeros stand before the seed, so that every result has a whole window.
    int window = window();
    double[] terms = new double[window - 1 + values.length - seed];
    terms[window - 1] = Arrays.stream(values, first, seed + 1).sum() / length;
    for (int i = seed + 1; i < values.length; i++) {
      terms[window - 1 + i - seed] = (1 - decay) * values[i];
    }
    int block = RollingSums.block(window);
    for (int start = 0; start + window <= terms.length; start += block) {
      int count = Math.min(block + window - 1, terms.length - start);
      System.arraycopy(sums(terms, start, count), 0, averages, seed + start, count - window + 1);
    }
    return averages;
  }

  /**
   * Holds a ratio of two smoothed averages constant over idle candles, in which the price does not
   * move. Both averages then decay alike, and only rounding would change the ratio. After {@link
   * #maxIdleCandles} idle candles, the ratio becomes {@code neutral}.
   */
  double[] holdWhile(IntPredicate idle, double[] ratios, double neutral) {
    int maxIdle = maxIdleCandles();
    int run = 0;
    for (int i = 1; i < ratios.length; i++) {
      run = idle.test(i) ? run + 1 : 0;
      if (run > 0 && !Double.isNaN(ratios[i - 1])) {
        ratios[i] = run > maxIdle ? neutral : ratios[i - 1];
      }
    }
    return ratios;
  }

  int maxIdleCandles() {
    return window() / 2;
  }

  private int window() {
    return length == 1 ? 1 : (int) Math.ceil(StrictMath.log(LEAST_WEIGHT) / StrictMath.log(decay));
  }

  /**
   * Computes the weighted sums of one block. At each step, sums[i] covers the {@code width} terms
   * from start + i on.
   */
  private double[] sums(double[] terms, int start, int count) {
    double[] sums = Arrays.copyOfRange(terms, start, start + count);
    int window = window();
    int width = 1;
    for (int bit = Integer.highestOneBit(window) >> 1; bit > 0; bit >>= 1) {
      double weight = StrictMath.pow(decay, width);
      for (int i = 0; i <= count - 2 * width; i++) {
        sums[i] = weight * sums[i] + sums[i + width];
      }
      width *= 2;
      if ((window & bit) != 0) {
        for (int i = 0; i < count - width; i++) {
          sums[i] = decay * sums[i] + terms[start + width + i];
        }
        width++;
      }
    }
    return sums;
  }
}
