package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The options of a backtest or a sweep, and the warnings about those that are probably mistakes.
 */
class BacktestInputsTest {
  private static final String BUYER =
      """
      candle_interval: 1d
      tools: [position == 0, {type: cooldown, duration: 240h}]
      outcomes: [{type: order-placer, side: buy, quantity: 10%s}]
      """;
  private static final List<String> FALLING =
      List.of("2024-03-01,100,100", "2024-03-02,100,100", "2024-03-03,100,90");

  @TempDir Path folder;

  private Inputs buyer(String fields) {
    return Inputs.of(folder, BUYER.formatted(fields), FALLING);
  }

  private static List<String> sweep(Inputs inputs, String vary) {
    return inputs
        .run("sweep", "--vary", vary, "--fee", "0", "--json")
        .json()
        .findValuesAsText("final_equity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2% | 1..3", "2% | 1%..3%", "95 | 1%..3%:1%", "2% | 3,1,2,1.0", "95 | 1%, 2%, 3%"})
  void aVariedPercentageStaysOne(String stop, String values) {
    // Ten units are bought at 100, so each percent of the stop costs 10.
    assertThat(sweep(buyer(", exits: {stop: " + stop + "}"), "outcomes[0].exits.stop=" + values))
        .containsExactly("9990", "9980", "9970");
  }

  @Test
  void aListVariesADefinedNumberAndAPriceStaysAPrice() {
    Inputs inputs =
        Inputs.of(
            folder, "define: {level: 95}\n" + BUYER.formatted(", exits: {stop: level}"), FALLING);
    assertThat(sweep(inputs, "level=93,95,98")).containsExactly("9980", "9950", "9930");
    assertThat(inputs.run("sweep", "--vary", "level=1%..3%").err()).contains("takes no %");
    assertThat(inputs.run("sweep", "--vary", "level=1,5..2,5").err()).contains("length=3,5,8");
    assertThat(sweep(buyer(", exits: {stop: 95}"), "outcomes[0].exits.stop=97..98"))
        .containsExactly("9980", "9970");
  }

  @Test
  void costsCanBePercentages() {
    Cli result =
        buyer("")
            .run(
                "backtest",
                "--fee",
                "0.1%",
                "--slippage",
                "0.5 %",
                "--spread",
                "1%",
                "--borrow-rate",
                "5%",
                "--json");
    assertThat(result.json())
        .isEqualTo(
            buyer("")
                .run(
                    "backtest",
                    "--fee",
                    "0.001",
                    "--slippage",
                    "0.005",
                    "--spread",
                    "0.01",
                    "--borrow-rate",
                    "0.05",
                    "--json")
                .json());
    assertThat(result.err()).isEmpty();
    assertThat(buyer("").run("backtest", "--fee", "100%").status()).isEqualTo(2);
  }

  @Test
  void aCostThatLacksItsPercentSignGetsAWarning() {
    assertThat(buyer("").run("backtest", "--fee", "0.1", "--slippage", "0.05").err())
        .contains("the fee is 10% of each order; if you meant 0.1%", "the slippage is 5%");
  }

  @Test
  void aSymbolOfTheConfigWithoutAFileGetsAWarningUnlessOneIsChosen() {
    Path config =
        buyer("").write("two.yaml", "symbols: [AAA_USD, BBB_USD]\n" + BUYER.formatted(""));
    String candles = "AAA_USD=" + folder.resolve("candles.csv");
    assertThat(Cli.run("backtest", config, "--candles", candles).err())
        .contains("are not tested: BBB_USD");
    assertThat(Cli.run("backtest", config, "--candles", candles, "--symbol", "AAA_USD").err())
        .isEmpty();
  }

  @Test
  void onlyTheGapsWithinThePeriodAreReported() {
    Inputs inputs =
        Inputs.of(
            folder,
            BUYER.formatted(""),
            Stream.of(1, 3, 5, 6, 7, 8, 9).map("2024-03-0%d,100,100"::formatted).toList());
    assertThat(inputs.run("backtest").out()).containsPattern("Gaps +2,");
    assertThat(inputs.run("backtest", "--from", "2024-03-03").out()).containsPattern("Gaps +1,");
    assertThat(inputs.run("backtest", "--from", "2024-03-06").out())
        .contains("Candles")
        .doesNotContain("Gaps");
  }
}
