package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.testkit.Python;
import dev.keelson.testkit.TestData;
import dev.keelson.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each config here has a strategy of the same name in {@code backtesting_trades.py}. */
class BacktestingPyTest {
  private static final int BUDGET = 1_000_000;
  private static final String FEE = "0.001";
  private static final Map<String, String> CONFIGS =
      Map.of(
          "averages",
          longOnly(
              "{type: ema, length: 20, condition: {type: indicator, indicator: {type: ema, length: 50}, operator: crosses-above}}",
              "{type: ema, length: 20, condition: {type: indicator, indicator: {type: ema, length: 50}, operator: lt}}"),
          "oversold",
          longOnly(
              "{type: rsi, condition: {type: constant, target: 30, operator: lt}}",
              "{type: rsi, condition: {type: constant, target: 60, operator: gt}}"),
          "bands",
          longOnly(
              "{type: bb, output: upper, condition: {type: candle, field: close, operator: lt}}",
              "{type: bb, output: lower, condition: {type: candle, field: close, operator: gt}}"));

  private static final Map<String, String> BRACKETS =
      Map.of(
          "bracket",
          bracket("QUANTITY", "stop: close * 0.987, targets: [{price: close * 1.017}]"),
          "short-bracket",
          bracket("-QUANTITY", "stop: close * 1.013, targets: [{price: close * 0.983}]"),
          "trailing",
          bracket("QUANTITY", "stop: close * 0.977, trail: 2%, trail_after: 1%"));

  @TempDir Path folder;

  static Stream<Arguments> jobs() {
    return CONFIGS.keySet().stream()
        .sorted()
        .flatMap(
            name ->
                Stream.of(
                    Arguments.of(name, TestData.COINBASE, 2),
                    Arguments.of(name, "candles/tradingview-EURUSD-1h.csv", 10_000)));
  }

  static Stream<Arguments> brackets() {
    return BRACKETS.keySet().stream()
        .sorted()
        .map(name -> Arguments.of(name, TestData.COINBASE, 2));
  }

  @ParameterizedTest
  @MethodSource({"jobs", "brackets"})
  void theTradesAndTheirStatisticsAreThoseOfBacktestingPy(String name, String file, int quantity)
      throws IOException, InterruptedException {
    Path candles = TestData.file(file);
    JsonNode peer =
        Json.read(
            Python.run("backtesting_trades.py", name, candles, quantity, BUDGET, FEE),
            JsonNode.class);
    Path config =
        new Inputs(folder)
            .write(
                "config.yaml",
                CONFIGS.getOrDefault(name, BRACKETS.get(name)).replace("QUANTITY", "" + quantity));

    JsonNode result =
        Cli.run(
                "backtest",
                config,
                "--candles",
                candles,
                "--budget",
                BUDGET,
                "--fee",
                FEE,
                "--json")
            .json();

    JsonNode trades = result.get("trades");
    JsonNode expected = peer.get("trades");
    for (String field : List.of("entered_at", "exited_at", "side")) {
      assertThat(trades.findValuesAsText(field))
          .hasSizeGreaterThan(50)
          .isEqualTo(expected.findValuesAsText(field));
    }
    for (int i = 0; i < trades.size(); i++) {
      for (String field : List.of("entry", "exit", "quantity", "profit", "profit_percent")) {
        assertThat(trades.get(i).get(field).asDouble())
            .as("%s of %s", field, trades.get(i))
            .isCloseTo(
                expected.get(i).get(field).asDouble(),
                within(field.endsWith("percent") ? 1e-4 : 1e-8));
      }
    }
    JsonNode stats = result.at("/metrics/trade_stats");
    assertThat(peer.get("trade_stats").size()).isEqualTo(10);
    peer.get("trade_stats")
        .forEachEntry(
            (field, value) ->
                assertThat(stats.get(field).asDouble())
                    .as(field)
                    .isCloseTo(value.asDouble(), within(1e-4)));
  }

  private static String bracket(String quantity, String exits) {
    return """
        allow_short: true
        candle_interval: 1h
        tools: [position == 0, close > open * 1.01]
        outcomes: [{type: position-setter, quantity: %s, exits: {%s}}]
        """
        .formatted(quantity, exits);
  }

  private static String longOnly(String entry, String exit) {
    return """
        strategies:
          enter:
            candle_interval: 1h
            tools: [%s, {type: position, condition: {type: constant, target: 0, operator: eq}}]
            outcomes: [{type: order-placer, side: buy, quantity: QUANTITY}]
          exit:
            candle_interval: 1h
            tools: [%s, {type: position, condition: {type: constant, target: 0, operator: gt}}]
            outcomes: [{type: order-placer, side: sell, quantity: QUANTITY}]
        """
        .formatted(entry, exit);
  }
}
