package dev.keelson.overfitting;

/**
 * The standard normal distribution. A statistics library would be in every Lambda archive for the
 * sake of these two functions.
 */
final class NormalDistribution {
  /** Beyond this the distribution is within 1e-15 of its limit. */
  private static final double MAX_DEVIATIONS = 8;

  private NormalDistribution() {}

  /**
   * Returns the cumulative probability, by the series of Marsaglia, "Evaluating the Normal
   * Distribution" (2004).
   */
  static double cdf(double x) {
    if (Math.abs(x) > MAX_DEVIATIONS) {
      return x < 0 ? 0 : 1;
    }
    double sum = x;
    double term = x;
    for (int odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
      term *= x * x / odd;
      sum += term;
    }
    return Math.max(0, Math.min(1, 0.5 + sum * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI)));
  }

  static double quantile(double probability) {
    double x = 0;
    for (double step = MAX_DEVIATIONS / 2; step > 1e-13; step /= 2) {
      x += cdf(x) < probability ? step : -step;
    }
    return x;
  }
}
