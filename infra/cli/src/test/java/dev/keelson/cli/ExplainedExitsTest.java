package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainedExitsTest {
  @TempDir Path folder;

  /** Hourly candles from 2024-03-01, each given as an open and a close or as all four prices. */
  private Inputs inputs(String config, String... prices) {
    return Inputs.of(
        folder,
        config,
        IntStream.range(0, prices.length)
            .mapToObj(hour -> "2024-03-01T%02d:00:00Z,%s".formatted(hour, prices[hour]))
            .toList());
  }

  private static String buying(String exits) {
    return """
        candle_interval: 1h
        tools: [close == 100]
        outcomes: [{type: order-placer, side: buy, quantity: 2, exits: {%s}}]
        """
        .formatted(exits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"02:00", "02:30", "03:00"})
  void aStopIsExplainedByItsLevelItsOrderAndItsCandle(String time) {
    Inputs inputs = inputs(buying("stop: 5%"), "100,100", "100,99", "93,94,90,91", "91,91");

    assertThat(inputs.run("backtest", "--why", "2024-03-01T" + time).out().lines())
        .containsSequence(
            "2024-03-01T02:00:00Z  stop: sell 2 at 93",
            "  level    95",
            "  set by   main at 2024-03-01T01:00:00Z: buy 2 at 100; stop 5%",
            "  candle   open 93, high 94, low 90, close 91");
    assertThat(inputs.run("backtest", "--why", "2024-03-01T03:01", "--json").json().has("exits"))
        .isFalse();
  }

  @Test
  void aTargetAndTheStopThatItMovedAreBothExplained() {
    Inputs inputs =
        inputs(
            buying("stop: 90, targets: [{price: 104}, {price: 120}], move_stop: break-even"),
            "100,100",
            "100,105",
            "105,98");

    assertThat(inputs.run("backtest", "--why", "2024-03-01T02:00").out().lines())
        .containsSubsequence(
            "2024-03-01T01:00:00Z  target: sell 1 at 104",
            "  level    104",
            "2024-03-01T02:00:00Z  stop: sell 1 at 100",
            "  level    100, moved there after a target");
  }

  @Test
  void aTrailIsExplainedByWhereItStood() {
    Inputs inputs = inputs(buying("trail: 10%"), "100,100", "100,120", "120,101");

    JsonNode exit =
        inputs.run("backtest", "--why", "2024-03-01T02:30", "--json").json().at("/exits/0");

    assertThat(
            Stream.of("/reason", "/level", "/set_by/exits/trail", "/candle/low")
                .map(path -> exit.at(path).asText()))
        .containsExactly("trail", "108", "10%", "101");
  }

  @Test
  void anExitSettersLevelIsNotPutDownToAnEarlierTradesEntry() {
    Inputs inputs =
        inputs(
            """
            strategies:
              first: {candle_interval: 1h, tools: [close == 100], outcomes: [{type: order-placer, side: buy, quantity: 1, exits: {stop: 95}}]}
              second: {candle_interval: 1h, tools: [close == 90], outcomes: [{type: order-placer, side: buy, quantity: 1}]}
              guard: {candle_interval: 1h, tools: [close == 92], outcomes: [{type: exit-setter, stop: 88}]}
            """,
            "100,100",
            "100,90",
            "90,92",
            "92,80");

    assertThat(inputs.run("backtest", "--why", "2024-03-01T03:30").out().lines())
        .containsSequence(
            "2024-03-01T03:00:00Z  stop: sell 1 at 88",
            "  level    88",
            "  changed  by an exit-setter of guard at 2024-03-01T03:00:00Z");
  }

  @Test
  void aPatternThatRefusedIsShownAndTheWarmUpIsNoFailure() {
    String[] rising =
        IntStream.range(0, 20)
            .mapToObj(i -> (100 + 5 * i) + "," + (105 + 5 * i))
            .toArray(String[]::new);
    Inputs inputs =
        inputs(
            """
            candle_interval: 1h
            tools: [close > 0 and doji, {type: not, trigger: "close < sma(close, 4)"}, close / (close - 200) < 0]
            outcomes: [{type: order-placer, side: buy, quantity: 1}]
            """,
            rising);

    assertThat(inputs.run("backtest", "--why", "2024-03-01T19:00").out().lines())
        .containsSequence(
            "  no   close > 0 and doji", "    yes  close > 0: 195 against 0", "    no   doji");
    // The average lacks history at 3 of the 20 closes, and the last close divides by zero.
    assertThat(inputs.run("backtest").out().replaceAll(" +", " "))
        .contains(
            "tools[1] not 17 0 3 0",
            "close < sma(close, 4) 0 17",
            "tools[2] close / (close - 200) < 0 19 0 0 1");
    assertThat(inputs.agreed().at("/metrics/tools/1/warm_up").asInt()).isEqualTo(3);
  }

  @Test
  void aFormulasTextIsFoundWhateverItsStrategyIsCalled() {
    Inputs inputs =
        inputs(
            """
            strategies:
              'a.tools': {candle_interval: 1h, tools: [{type: formula, when: close > 1}], outcomes: [{type: order-canceller}]}
              a: {candle_interval: 1h, tools: [close > 2], outcomes: [{type: order-canceller}]}
            """,
            "100,100",
            "100,101");

    assertThat(
            inputs.run("backtest", "--json").json().at("/metrics/tools").findValuesAsText("when"))
        .containsExactly("close > 1", "close > 2");
  }

  @Test
  void anEntryThatFindsEveryPlaceTakenIsNoFailure() {
    inputs(buying("stop: 5%"), "100,100", "100,101");
    Path candles = folder.resolve("candles.csv");
    Object[] job = {
      "backtest",
      folder.resolve("config.yaml"),
      "--candles",
      "AAA_USD=" + candles,
      "--candles",
      "BBB_USD=" + candles,
      "--max-open-positions",
      1
    };

    assertThat(Cli.run(job).out())
        .contains("Skipped       1 entry, at max_open_positions")
        .doesNotContain("Failures", "failed or were refused");
    assertThat(
            Cli.run(Stream.concat(Stream.of(job), Stream.of("--why", "2024-03-01T01:00")).toArray())
                .out())
        .contains("  skip the run may have 1 open at once")
        .doesNotContain("FAIL");
  }
}
