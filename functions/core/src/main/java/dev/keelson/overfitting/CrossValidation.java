package dev.keelson.overfitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The combinatorially symmetric cross-validation of Bailey, Borwein, López de Prado and Zhu, "The
 * Probability of Backtest Overfitting" (2015).
 */
public final class CrossValidation {
  /**
   * The bit masks of all the ways to choose half the blocks. The complement of the mask at index i
   * is at index i from the end.
   */
  private static final int[] HALVES =
      IntStream.range(0, 1 << Blocks.COUNT)
          .filter(bits -> Integer.bitCount(bits) == Blocks.COUNT / 2)
          .toArray();

  private CrossValidation() {}

  /**
   * Returns the share of the splits in which the trial with the best Sharpe ratio on one half is
   * below the median on the other. A trial at the median counts half. The result is NaN with fewer
   * than two trials, or fewer than two returns in each block.
   */
  public static double probabilityOfOverfitting(List<Blocks> trials) {
    if (trials.size() < 2 || trials.get(0).length() < 2) {
      return Double.NaN;
    }
    double[] chosen = outOfSampleScoresOfTheBest(trials);
    double[] scores = new double[HALVES.length];
    int[] lead = new int[HALVES.length];
    for (Blocks trial : trials) {
      trial.score(HALVES, scores);
      for (int half = 0; half < lead.length; half++) {
        lead[half] += Double.compare(chosen[half], scores[other(half)]);
      }
    }
    return (1 - Arrays.stream(lead).map(Integer::signum).average().orElseThrow()) / 2;
  }

  private static double[] outOfSampleScoresOfTheBest(List<Blocks> trials) {
    double[] scores = new double[HALVES.length];
    double[] chosen = new double[HALVES.length];
    double[] best = new double[HALVES.length];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (Blocks trial : trials) {
      trial.score(HALVES, scores);
      for (int half = 0; half < best.length; half++) {
        if (scores[half] > best[half]) {
          best[half] = scores[half];
          chosen[half] = scores[other(half)];
        }
      }
    }
    return chosen;
  }

  private static int other(int half) {
    return HALVES.length - 1 - half;
  }
}
