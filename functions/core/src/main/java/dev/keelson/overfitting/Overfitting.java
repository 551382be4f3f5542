package dev.keelson.overfitting;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Metrics;
import dev.keelson.result.EquityCurve;
import dev.keelson.text.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * How much of a sweep's best result may be luck. What cannot be worked out is NaN.
 *
 * @param thresholdSharpe the annualised Sharpe ratio that the best of so many variants without an
 *     edge would have
 * @param deflatedSharpe the probability that the best variant's true ratio is above that
 * @param probability the probability of backtest overfitting
 */
public record Overfitting(
    int trials, double thresholdSharpe, double deflatedSharpe, double probability) {
  public static final Overfitting UNKNOWN = new Overfitting(0, Double.NaN, Double.NaN, Double.NaN);

  /**
   * Judges the choice of one trial.
   *
   * @param sharpes each trial's annualised Sharpe ratio, or NaN where the equity never moved
   * @param contenders the trials that could have been chosen
   */
  public static Overfitting of(EquityCurve chosen, double[] sharpes, List<Blocks> contenders) {
    double perYear = chosen.returnsPerYear();
    DeflatedSharpe deflated =
        DeflatedSharpe.of(Moments.of(chosen), sharpes.length, variance(sharpes) / perYear);
    return new Overfitting(
        sharpes.length,
        deflated.threshold() * Math.sqrt(perYear),
        deflated.probability(),
        CrossValidation.probabilityOfOverfitting(contenders));
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("trials", trials)
        .put("threshold_sharpe", Metrics.text(thresholdSharpe))
        .put("deflated_sharpe", Metrics.text(deflatedSharpe))
        .put("probability_of_overfitting", Metrics.text(probability));
  }

  /** Returns sentences that explain the figures and their limits. */
  public List<String> sentences() {
    return List.of(
        Double.isNaN(deflatedSharpe)
            ? "Deflated Sharpe ratio: none, as the best variant has no Sharpe ratio."
            : String.format(
                Locale.ROOT,
                "Deflated Sharpe ratio: %.2f. That is the chance that the best variant's true Sharpe ratio is above %.2f, which luck alone would give the best of %d; below 0.95, its result may well be luck.",
                deflatedSharpe,
                thresholdSharpe,
                trials),
        Double.isNaN(probability)
            ? "Probability of overfitting: none, as it takes two variants that trade, and 33 candles."
            : String.format(
                Locale.ROOT,
                "Probability of overfitting: %.2f. That is how often the best variant on one half of the candles was in the worse half of the variants on the other; pure luck gives about 0.5.",
                probability),
        "Neighbouring variants are not independent trials, and earlier sweeps are not counted, so both figures are only a guide.");
  }

  private static double variance(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(known).average().orElse(0);
    return Arrays.stream(known).map(value -> (value - mean) * (value - mean)).sum()
        / Math.max(1, known.length - 1);
  }
}
