package dev.keelson.overfitting;

import dev.keelson.result.EquityCurve;

/**
 * The statistical moments of a run's returns from close to close.
 *
 * @param sharpe per period, and not annualised. NaN if the equity never moved
 * @param kurtosis 3 for a normal distribution
 */
public record Moments(int count, double sharpe, double skew, double kurtosis) {
  public static Moments of(EquityCurve curve) {
    int count = curve.timeline().size() - 1;
    double sum = 0;
    for (int i = 1; i <= count; i++) {
      sum += curve.returnTo(i);
    }
    double mean = sum / count;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int i = 1; i <= count; i++) {
      double distance = curve.returnTo(i) - mean;
      double square = distance * distance;
      second += square;
      third += square * distance;
      fourth += square * square;
    }
    double variance = second / count;
    return new Moments(
        count,
        variance > 0 ? mean / Math.sqrt(second / (count - 1)) : Double.NaN,
        third / count / Math.pow(variance, 1.5),
        fourth / count / (variance * variance));
  }
}
