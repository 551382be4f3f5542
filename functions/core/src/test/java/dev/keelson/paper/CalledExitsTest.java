package dev.keelson.paper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.Series;
import dev.keelson.fixture.Trial;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

/** A message's captures last for one cycle, and the exits that were made of them last longer. */
class CalledExitsTest {
  private static final String CONFIG =
      """
      candle_interval: 1h
      on_signal: true
      tools:
        - type: telegram-matcher
          context_id: call
          chatrooms: [-1000000000007]
          usernames: ["*"]
          patterns: ["in (?P<entry>[0-9]+), out (?P<out>[0-9]+)"]
          condition: {type: constant, target: 1, operator: ge}
      outcomes:
        - {type: order-placer, side: buy, quantity: 2, limit_price: "{{tools.call.captures.entry}}", exits: %s}
      """;

  @Test
  void aCapturedStopSellsCyclesLater() {
    JsonNode trades =
        trades(
            "{stop: '{{tools.call.captures.out}}'}",
            "in 101, out 95",
            "100; 100; 100; 100 100 97 97; 97 97 93 93; 80");

    assertThat(trades)
        .containsExactly(
            Trial.json(
                """
                {'symbol': 'AAA_USD', 'side': 'long', 'entered_at': '2024-01-01T02:00:00Z',
                 'exited_at': '2024-01-01T04:00:00Z', 'entry': '100', 'exit': '95', 'quantity': '2',
                 'profit': '-10', 'profit_percent': '-5', 'reason': 'stop', 'entry_strategy': 'main',
                 'entry_placed_at': '2024-01-01T01:10:00Z', 'run_up_percent': '0', 'drawdown_percent': '5'}
                """));
  }

  @Test
  void aCapturedTargetWaitsForItsRestingEntry() {
    JsonNode trades =
        trades(
            "{targets: [{price: '{{tools.call.captures.out}}'}]}",
            "in 100, out 110",
            "103; 103; 103; 102 102 99 99; 99 104 99 104; 104 112 104 112; 112");

    assertThat(trades)
        .containsExactly(
            Trial.json(
                """
                {'symbol': 'AAA_USD', 'side': 'long', 'entered_at': '2024-01-01T03:00:00Z',
                 'exited_at': '2024-01-01T05:00:00Z', 'entry': '100', 'exit': '110', 'quantity': '2',
                 'profit': '20', 'profit_percent': '10', 'reason': 'target', 'entry_strategy': 'main',
                 'entry_placed_at': '2024-01-01T01:10:00Z', 'run_up_percent': '10', 'drawdown_percent': '1'}
                """));
  }

  private static JsonNode trades(String exits, String message, String prices) {
    String export =
        """
        {"type": "public_channel", "id": 7, "messages": [{"id": 1, "type": "message", "date_unixtime": "%d", "text": "%s"}]}
        """
            .formatted((Series.START + 70 * Times.MINUTE) / 1000, message);
    JsonNode result =
        Backtest.run(
                new Scenario(
                    ConfigReader.read(CONFIG.formatted(exits)),
                    Cases.candles(prices),
                    0,
                    Symbol.parse("AAA_USD"),
                    new BigDecimal("1000"),
                    new Terms(BigDecimal.ZERO, BigDecimal.ZERO, TradingRules.NONE),
                    Limits.NONE,
                    ChatExport.read(export.getBytes(UTF_8))))
            .toJson();
    assertThat(result.get("failures")).isEmpty();
    return result.get("trades");
  }
}
