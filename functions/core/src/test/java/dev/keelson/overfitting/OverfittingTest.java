package dev.keelson.overfitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverfittingTest {
  /** The example of Bailey and López de Prado's paper, at 250 days a year. */
  @Test
  void theDeflatedSharpeRatioOfThePublishedExample() {
    DeflatedSharpe deflated =
        DeflatedSharpe.of(new Moments(1250, 2.5 / Math.sqrt(250), -3, 10), 100, 0.5 / 250);

    assertThat(deflated.threshold()).isCloseTo(0.1132, within(0.00005));
    assertThat(deflated.probability()).isCloseTo(0.9004, within(0.00005));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5", "1.959963985, 0.975", "-3.090232306, 0.001", "4.264890794, 0.99999"})
  void theNormalDistributionIsThatOfTheTables(double x, double probability) {
    assertThat(NormalDistribution.cdf(x)).isCloseTo(probability, within(1e-10));
    assertThat(NormalDistribution.quantile(probability)).isCloseTo(x, within(1e-8));
  }

  @Test
  void onNoiseTheProbabilityOfOverfittingAveragesAHalf() {
    double mean =
        IntStream.range(0, 100).mapToDouble(seed -> probability(seed, 0)).average().orElseThrow();
    assertThat(mean).isCloseTo(0.5, within(0.06));
  }

  @Test
  void withOnePlantedEdgeItIsNearZero() {
    assertThat(IntStream.range(0, 10).mapToDouble(seed -> probability(seed, 0.003)))
        .allMatch(probability -> probability < 0.02);
  }

  @Test
  void itTakesTwoTrialsAndTwoReturnsForEachBlock() {
    Blocks brief = new Blocks(31, i -> i);
    assertThat(CrossValidation.probabilityOfOverfitting(List.of(brief, brief))).isNaN();
    assertThat(CrossValidation.probabilityOfOverfitting(List.of(new Blocks(32, i -> i)))).isNaN();
  }

  /** Of 15 trials of 1,000 returns with a deviation of 1%, the eighth has the edge. */
  private static double probability(int seed, double edge) {
    Random random = new Random(seed);
    return CrossValidation.probabilityOfOverfitting(
        IntStream.range(0, 15)
            .mapToObj(
                trial ->
                    new Blocks(1000, i -> 0.01 * random.nextGaussian() + (trial == 7 ? edge : 0)))
            .toList());
  }
}
