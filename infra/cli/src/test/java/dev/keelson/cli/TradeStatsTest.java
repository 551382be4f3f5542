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

/** The expected figures are worked out by hand, in the comments beside them. */
class TradeStatsTest {
  /** Buys one coin at a close of 100, and sells it at the target if there is one. */
  private static final String HOLDS_LOSERS =
      """
      define: {stop: 5}
      candle_interval: 1h
      tools: [position == 0, close == 100]
      outcomes: [{type: order-placer, side: buy, quantity: 1, exits: {stop: 100 - stop, targets: [{price: 110}]}}]
      """;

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

  private static List<String> fields(JsonNode object, String names) {
    return Stream.of(names.split(" ")).map(name -> object.get(name).asText()).toList();
  }

  private static List<String> lines(Cli run) {
    return run.out().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  @Test
  void threeTargetsAreOneTrade() {
    Inputs inputs =
        inputs(
            """
            candle_interval: 1h
            tools: [position == 0, close == 100]
            outcomes:
              - {type: order-placer, side: buy, quantity: 10, exits: {stop: 10%, targets: [{price: 1%, percent: 20}, {price: 2%, percent: 30}, {price: 3%}]}}
            """,
            "100,100", "100,104", "100,100", "100,89");

    JsonNode metrics = inputs.agreed("--fee", 0).get("metrics");

    // 2 + 6 + 15 won, and 100 lost.
    assertThat(
            fields(
                metrics.get("trade_stats"),
                "trades won lost win_rate_percent profit_factor expectancy"))
        .containsExactly("2", "1", "1", "50", "0.23", "-38.5");
    assertThat(fields(metrics, "trades win_rate_percent")).containsExactly("4", "75");
    assertThat(lines(inputs.run("backtest", "--fee", 0)))
        .contains(
            "Trades 2 (won: 50.00%, profit factor: 0.23)",
            "stop 1 0.00% 0.00 -100.00 -100.00", "target 1 100.00% none 23.00 23.00");
  }

  @Test
  void anOpenLoserCountsAtTheLastClose() {
    Inputs inputs = inputs(HOLDS_LOSERS, "100,100", "100,111", "100,100", "100,102,80,80");

    JsonNode result = inputs.agreed("--fee", "0.01", "--set", "stop=50");

    // The winner makes 10 less fees of 1 and 1.1. The open position has lost 20, and a fee of 1.
    assertThat(
            fields(
                result.at("/metrics/trade_stats"), "trades open profit profit_factor average_loss"))
        .containsExactly("2", "1", "-13.1", "0.3762", "-21");
    assertThat(result.get("final_equity").asText()).isEqualTo("9986.9");
    assertThat(result.get("trades")).hasSize(1);
    assertThat(
            fields(
                result.at("/open_positions/0"),
                "held entry exit profit run_up_percent drawdown_percent"))
        .containsExactly("1", "100", "80", "-21", "2", "20");
    assertThat(lines(inputs.run("backtest", "--fee", "0.01", "--set", "stop=50")))
        .contains(
            "Trades 2, with 1 still open (won: 50.00%, profit factor: 0.38)",
            "2024-03-01T03:00:00Z long 1 100 -21.00 -21.00% 2.00% 20.00%");
  }

  @Test
  void aVariantThatNeverClosesItsLoserDoesNotRankFirst() {
    Inputs inputs = inputs(HOLDS_LOSERS, "100,100", "100,111", "100,100", "100,80");
    Object[] options = {"--fee", 0, "--vary", "stop=5..50:45", "--rank", "profit-factor"};

    // Both win 10. The stop loses 5, and without it the position is 20 down.
    assertThat(lines(inputs.run("sweep", options)))
        .filteredOn(line -> line.matches("[12] \\d+ .*"))
        .map(line -> line.replaceFirst("^(\\S+ \\S+)( \\S+){3}", "$1"))
        .containsExactly("1 5 2.00 2 4", "2 50 0.50 2 3");
  }

  @Test
  void excursionsLeaveOutThePricesBeforeTheEntryAndAfterTheExit() {
    Inputs inputs =
        inputs(
            """
            candle_interval: 1h
            tools: [close == 105]
            outcomes: [{type: order-placer, side: buy, quantity: 1, limit_price: 100, exits: {targets: [{price: 104}]}}]
            """,
            // The entry comes after the high of 108, and the exit before the low of 70.
            "105,105",
            "106,106",
            "106,108,97,99",
            "102,120,70,90");

    JsonNode trade = inputs.agreed("--fee", 0).at("/trades/0");

    assertThat(fields(trade, "run_up_percent drawdown_percent entry_placed_at entered_at"))
        .containsExactly("4", "3", "2024-03-01T01:00:00Z", "2024-03-01T02:00:00Z");
  }

  @Test
  void reversalsAreGroupedByTheStrategyAndTheSideThatTheyOpened() {
    Inputs inputs =
        inputs(
            """
            allow_short: true
            strategies:
              up: {candle_interval: 1h, tools: [close > open], outcomes: [{type: position-setter, quantity: 1}]}
              down: {candle_interval: 1h, tools: [close < open], outcomes: [{type: position-setter, quantity: -1}]}
            """,
            "99,100",
            "100,80",
            "80,100",
            "100,90",
            "90,81",
            "81,72");

    JsonNode result = inputs.agreed("--fee", 0);

    // Long 100 to 80, short 80 to 100, long 100 to 90, and short from 90 to the last close of 72.
    JsonNode stats = result.at("/metrics/trade_stats");
    assertThat(
            fields(
                stats,
                "longest_losing_streak average_hours longest_hours average_win_hours best_percent worst_percent expectancy_percent"))
        .containsExactly("3", "1.25", "2", "2", "20", "-25", "-8.75");
    assertThat(groups(stats, "by_entry_strategy")).containsExactly("down 2 -2", "up 2 -30");
    assertThat(groups(stats, "by_side")).containsExactly("long 2 -30", "short 2 -2");
    assertThat(groups(stats, "by_exit_reason"))
        .containsExactly("down 2 -30", "still open 1 18", "up 1 -20");
    assertThat(result.get("trades").findValuesAsText("drawdown_percent"))
        .containsExactly("20", "25", "10");
  }

  @Test
  void aLaterEntryMovesThePriceThatExcursionsCountFrom() {
    Inputs inputs =
        inputs(
            """
            candle_interval: 1h
            tools: [close == 100 or close == 60]
            outcomes: [{type: order-placer, side: buy, quantity: 1}]
            """,
            "100,100",
            "100,60",
            "60,88");

    // It fell 40% from 100, and then rose 10% above the new average of 80.
    assertThat(
            fields(
                inputs.agreed("--fee", 0).at("/open_positions/0"),
                "entry drawdown_percent run_up_percent"))
        .containsExactly("80", "40", "10");
  }

  private static List<String> groups(JsonNode stats, String name) {
    return stats
        .get(name)
        .valueStream()
        .map(group -> String.join(" ", fields(group, "name trades profit")))
        .toList();
  }
}
