package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.testkit.Effort;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayedExitsTest {
  private static final int CONFIGS = Effort.of(8, 60);

  @TempDir Path folder;
  private final Random random = new Random(15);

  @Test
  void aReplayEqualsTheBacktestOfRandomConfigsWithExitsAndShorts() {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < CONFIGS; i++) {
      String config =
          "allow_short: true\nstrategies:\n  a: %s\n  b: %s\n  c: %s\n"
              .formatted(strategy(entry(1)), strategy(entry(-1)), strategy(change()));
      JsonNode trades =
          Inputs.of(folder, config, candles(config.contains("1h, tools")))
              .agreed(
                  "--intrabar", pick("path", "stop-first"),
                  "--borrow-rate", pick("0", "0.3"),
                  "--slippage", pick("0", "0.001"),
                  "--tick", pick("0", "0.5"),
                  "--min-order", pick("0", "900"))
              .get("trades");
      seen.addAll(trades.findValuesAsText("reason"));
      seen.addAll(trades.findValuesAsText("side"));
    }
    assertThat(seen).contains("long", "short", "stop", "trail", "target", "max_age");
  }

  @Test
  void bothPagesDrawTheSameStops() throws IOException {
    String config =
        "{candle_interval: 4h, tools: [position == 0], outcomes: [{type: position-setter, quantity: 1, exits: {trail: 2%}}]}";
    Inputs inputs = Inputs.of(folder, "strategies:\n  a: " + config, candles(false));
    for (String command : List.of("backtest", "replay")) {
      inputs.run(command, "--json", "--html", folder.resolve(command)).json();
    }

    assertThat(Files.readString(folder.resolve("backtest")))
        .contains("\"exits\":{\"stop\":[null,")
        .isEqualTo(Files.readString(folder.resolve("replay")));
  }

  private String strategy(String outcome) {
    return "{candle_interval: %s, tools: [%s], outcomes: [%s]}"
        .formatted(
            pick("1h", "2h", "4h", "1h, every: 3h"),
            pick("position == 0", "close > open * 1.004", "close < open * 0.996"),
            outcome);
  }

  private String entry(int direction) {
    String price =
        pick(
            "",
            "",
            ", name: e%d, limit_price: close - %d".formatted(direction, 4 * direction),
            ", expires: 3h, stop_price: close + " + 4 * direction);
    return "{type: position-setter, percent: %d%s, exits: {%s}}"
        .formatted(direction * (20 + random.nextInt(70)), price, exits());
  }

  private String change() {
    return pick(
        "{type: exit-setter, %s}".formatted(exits()),
        "{type: order-placer, side: buy, quantity: 1}",
        "{type: position-setter, percent: 30, tolerance: 5}",
        "{type: order-canceller}");
  }

  private String exits() {
    return "stop: "
        + pick("1%", "2.5%")
        + pick(
            "",
            ", targets: [{price: 0.8%}]",
            ", targets: [{price: 0.4%, percent: 30}, {price: 0.9%}, {price: 2%}], move_stop: "
                + pick("break-even", "previous-target"))
        + pick("", ", trail: 0.9%", ", trail: 2 * atr(3), trail_after: 0.5%")
        + pick("", ", max_age: 3h");
  }

  /**
   * With gaps in the price. Candles are left out only where each close has a cycle, since a replay
   * counts a report's missed cycles from the last time that its exits had news.
   */
  private List<String> candles(boolean someLeftOut) {
    List<String> rows = new ArrayList<>();
    long time = Times.parse("2024-01-01T00:00:00Z");
    for (int close = 1000;
        rows.size() < 60;
        time += Times.HOUR * (random.nextInt(20) == 0 && someLeftOut ? 3 : 1)) {
      int open = close + (random.nextInt(8) == 0 ? random.nextInt(31) - 15 : 0);
      close = open + random.nextInt(17) - 8;
      rows.add(
          "%s,%d,%d,%d,%d"
              .formatted(
                  Times.format(time),
                  open,
                  Math.max(open, close) + random.nextInt(6),
                  Math.min(open, close) - random.nextInt(6),
                  close));
    }
    return rows;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
