package dev.keelson.sweep;

import java.util.Comparator;

/**
 * How the best variant is chosen.
 *
 * @param minTrades a variant with fewer trades than this ranks below all the variants that have
 *     enough
 */
public record Ranking(Score.Rank by, int minTrades) {
  /** Returns the order of scores: the best first, and those that traded too little last. */
  public Comparator<Score> order() {
    return Comparator.<Score, Boolean>comparing(score -> !admits(score)).thenComparing(by.order());
  }

  /** Returns whether a variant traded enough to be judged. */
  public boolean admits(Score score) {
    return score.orders() > 0 && score.trades() >= minTrades;
  }
}
