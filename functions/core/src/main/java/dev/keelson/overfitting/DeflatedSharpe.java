package dev.keelson.overfitting;

/**
 * The deflated Sharpe ratio of Bailey and López de Prado, "The Deflated Sharpe Ratio" (2014). The
 * ratios here are per period, and not annualised.
 *
 * @param threshold the Sharpe ratio that the best of so many trials without an edge is expected to
 *     have
 * @param probability that the chosen trial's true ratio is above that
 */
public record DeflatedSharpe(double threshold, double probability) {
  private static final double EULER_MASCHERONI = 0.5772156649015329;

  /**
   * Deflates the chosen trial's Sharpe ratio, given the number of trials and the variance of their
   * Sharpe ratios.
   */
  public static DeflatedSharpe of(Moments chosen, int trials, double variance) {
    double threshold = trials < 2 ? 0 : Math.sqrt(variance) * expectedMaximum(trials);
    double sharpe = chosen.sharpe();
    double spread = 1 - chosen.skew() * sharpe + (chosen.kurtosis() - 1) / 4 * sharpe * sharpe;
    return new DeflatedSharpe(
        threshold,
        NormalDistribution.cdf((sharpe - threshold) * Math.sqrt((chosen.count() - 1) / spread)));
  }

  private static double expectedMaximum(int trials) {
    return (1 - EULER_MASCHERONI) * NormalDistribution.quantile(1 - 1.0 / trials)
        + EULER_MASCHERONI * NormalDistribution.quantile(1 - 1 / (trials * Math.E));
  }
}
