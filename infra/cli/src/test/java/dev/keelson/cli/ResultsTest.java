package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a backtest and a sweep tell of a run. */
class ResultsTest {
  private static final String BUY_WHEN_WARM =
      """
      candle_interval: 1d
      tools:
        - {type: sma, length: 3, condition: {type: constant, target: 0, operator: gt}}
        - {type: position, condition: {type: constant, target: 0, operator: eq}}
      outcomes: [{type: order-placer, side: buy, percent: true, quantity: 100}]
      """;
  private static final String SWING =
      """
      strategies:
        enter:
          candle_interval: 1d
          tools: [{type: candle, field: close, condition: {type: constant, target: 100, operator: eq}}]
          outcomes: [{type: order-placer, side: buy, quantity: 2}]
        '=1+1;@x':
          candle_interval: 1d
          tools:
            - {type: candle, field: close, condition: {type: constant, target: 100, operator: gt}}
            - {type: position, condition: {type: constant, target: 0, operator: gt}}
          outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
      """;

  @TempDir Path folder;

  @Test
  void aTradeRunsFromFlatToFlatAndItsReasonStaysTextInASpreadsheet() {
    Path csv = folder.resolve("trades.csv");
    Inputs inputs =
        Inputs.of(
            folder, SWING, List.of("2024-01-01,90,100", "2024-01-02,120,101", "2024-01-03,110,90"));

    JsonNode result = inputs.agreed("--trades", csv, "--symbol", "ETH_EUR");

    assertThat(result.get("orders").findValuesAsText("filled_at"))
        .containsExactly("2024-01-02T00:00:00Z", "2024-01-03T00:00:00Z");
    assertThat(result.get("orders").findValuesAsText("reason")).containsExactly("enter", "=1+1;@x");
    assertThat(result.at("/trades/0/reason").asText()).isEqualTo("=1+1;@x");
    assertThat(csv)
        .hasContent(
            """
            symbol,side,entered_at,exited_at,entry,exit,quantity,profit,profit_percent,reason,entry_strategy,entry_placed_at,run_up_percent,drawdown_percent
            ETH_EUR,long,2024-01-02T00:00:00Z,2024-01-03T00:00:00Z,120,110,2,-20.46,-8.525,'=1+1;'@x,enter,2024-01-02T00:00:00Z,0,15.8333
            """);
    assertThat(inputs.run("backtest").out()).contains("Closed trades:", "-20.46", "-8.52%");
  }

  @Test
  void buyAndHoldStartsWhereTheWarmUpEnds() {
    Inputs inputs = Inputs.of(folder, BUY_WHEN_WARM, days(100, 150, 200, 190, 206));

    JsonNode metrics = inputs.agreed("--fee", 0).get("metrics");

    assertThat(metrics.get("buy_and_hold_percent").asText()).isEqualTo("106");
    assertThat(metrics.get("buy_and_hold_after_warm_up_percent").asText()).isEqualTo("3");
    assertThat(inputs.run("backtest", "--fee", 0).out())
        .contains("+3.00% (buy and hold: +3.00%")
        .doesNotContain("106");
    assertThat(inputs.run("backtest", "--to", "2024-01-03").out())
        .contains("the warm-up never ended");
  }

  @Test
  void failuresAreCountedByOutcomeAndCodeAtAnyDepth() {
    String config =
        """
        candle_interval: 1d
        tools: [{type: placeholder, permit: true}]
        outcomes:
          - type: sequence
            operator: or
            mode: full-serial
            outcomes:
              - {type: order-placer, side: sell, quantity: 1}
              - {type: order-placer, side: buy, quantity: 1}
        """;
    Inputs inputs = Inputs.of(folder, config, days(100, 100, 100));

    JsonNode failures = inputs.agreed("--max-order-value", 50).get("failures");

    assertThat(failures)
        .map(
            each ->
                each.get("path").asText()
                    + " "
                    + each.get("code").asText()
                    + " "
                    + each.get("count"))
        .containsExactly(
            "outcomes[0].outcomes[0] insufficient_funds 3",
            "outcomes[0].outcomes[1] max_order_value 3");
    assertThat(inputs.run("backtest", "--max-order-value", 50).out())
        .contains("Failures      6", "3 times, first at 2024-01-02T00:00:00Z");
  }

  @Test
  void aVariantWithoutAnOrderRanksLast() {
    Inputs inputs = Inputs.of(folder, BUY_WHEN_WARM, days(100, 90, 80, 70, 60));
    for (String rank : List.of("drawdown", "return", "sharpe")) {
      assertThat(ranked(inputs, "tools[0].length=2..9:7", "--rank", rank))
          .containsExactly("2", "9");
    }
  }

  /**
   * Leaving above 100 wins 1, loses 5 and wins 20. Leaving above 110 makes one trade, which wins.
   */
  @Test
  void aProfitFactorWithoutLossesRanksFirstIfItHasTheTrades() {
    List<String> rows =
        List.of(
            "2024-01-01,100,100",
            "2024-01-02,100,101",
            "2024-01-03,101,100",
            "2024-01-04,110,105",
            "2024-01-05,105,100",
            "2024-01-06,100,120",
            "2024-01-07,120,120");
    Inputs inputs = Inputs.of(folder, SWING.replace("'=1+1;@x'", "exit"), rows);
    String axis = "strategies.exit.tools[0].condition.target=100..110:10";

    assertThat(ranked(inputs, axis, "--rank", "profit-factor")).containsExactly("110", "100");
    assertThat(ranked(inputs, axis, "--rank", "profit-factor", "--min-trades", "2"))
        .containsExactly("100", "110");
    Cli tooMany = inputs.run("sweep", "--vary", axis, "--min-trades", 4);
    assertThat(tooMany.err()).contains("no variant reached --min-trades 4");
    assertThat(inputs.run("sweep", "--vary", axis, "--min-trades=-1").status()).isEqualTo(2);
  }

  private static List<String> ranked(Inputs inputs, String axis, String... options) {
    Object[] all = Stream.concat(Stream.of("--vary", axis, "--json"), Stream.of(options)).toArray();
    return inputs.run("sweep", all).json().findValuesAsText(axis.substring(0, axis.indexOf('=')));
  }

  /** Each opens at the close before it. */
  private static List<String> days(int... closes) {
    return IntStream.range(0, closes.length)
        .mapToObj(i -> "2024-01-%02d,%d,%d".formatted(i + 1, closes[Math.max(0, i - 1)], closes[i]))
        .toList();
  }
}
