package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Engine;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.simulator.Book;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LiveExitsTest extends ExitsVenueTest {
  @Test
  void theStopRestsOnceTheEntryHasFilledAndEachFillIsTold() {
    try (BotServer bot = new BotServer()) {
      root.send("PUT", "/scouts/telegram", Map.of("token", BotServer.TOKEN, "url", bot.url())).ok();
      exchange.fee = BigDecimal.ZERO;
      String run = enter("", BRACKET, Map.of("name", "r", "alert_chat", 5, "alert_fills", true));
      assertAllIsStoppedAt("29000");
      assertThat(root.get(run).ok().get("positions").toString().replace('"', '\''))
          .contains(
              "'symbol':'BTC_USDT','quantity':'0.01','entry':'30000.1'",
              "'stop':'29000'",
              "'stop_resting':true",
              "'targets':[{'price':'31000','quantity':'0.005'},{'price':'32000','quantity':'0.005'}]");

      exchange.move("31100");
      minuteAt("31000");
      assertAllIsStoppedAt("30000.1");
      minuteAt("29900");

      assertFlat(run);
      // Half gained 999.9, and half lost 100.1.
      assertThat(bot.texts())
          .containsExactly(
              "The run \"r\" bought 0.01 BTC at 30000.1 (enter).",
              "The run \"r\" sold 0.005 BTC at 31000 (target).",
              "The run \"r\" sold 0.005 BTC at 29900 (stop). The trade closed with a profit of 4.499 USDT.");
    }
  }

  @Test
  void aConfigThatMayShortIsRefused() {
    Map<String, ?> live = Map.of("exchange_id", exchangeId, "mode", "live");

    assertThat(keelson.tryRun("allow_short: true\n" + ENTER, live).expect(400).toString())
        .contains("cannot be short");
  }

  @Test
  void aRunShowsItsStopAsTheExchangeHasIt() {
    // 1.234% below 30,000.1 is 29,629.898766.
    String run = enter("{stop: 1.234%}");

    assertAllIsStoppedAt("29629.8");
    assertThat(root.get(run).ok().at("/positions/0").toString())
        .contains("\"stop\":\"29629.8\"", "\"stop_resting\":true");
  }

  @Test
  void aRunWarnsOfAStopWithoutItsPercentSign() {
    assertThat(root.get(enter("{stop: 2}")).ok().at("/positions/0/warnings/0").asText())
        .isEqualTo(
            "the stop is a price of 2, which is 99.99% below the entry at 30000.1; if you meant 2%, write it with the % sign");
  }

  @Test
  void bothTargetsCloseThePosition() {
    String run = enter(BRACKET);
    minuteAt("32500");

    assertFlat(run);
    assertThat(filledReasons(run)).containsExactly("enter", "target", "target");
  }

  @Test
  void theStopFollowsPartFills() {
    enter("limit_price: 29900,", "{stop: 1%}", Map.of());
    Book.Entry entry = exchange.orders.get(0);
    for (int part = 0; part < 2; part++) {
      exchange.fill(entry, new BigDecimal("0.004"), entry.limit);
      keelson.minutes(1);
      assertAllIsStoppedAt("29601");
    }
  }

  @Test
  void aStoppedRunAndAHaltLeaveTheStopResting() {
    String run = enter("{stop: 29000, max_age: 1m}");
    root.post("/engine/halt", "").ok();
    keelson.minutes(1);
    assertThat(field(run, "error")).contains("max_age", "halted");
    assertAllIsStoppedAt("29000");

    root.post(run + "/stop", "").ok();
    keelson.minutes(2);
    assertAllIsStoppedAt("29000");
  }

  @Test
  void aMinuteWithoutNewsWritesNothingOfTheRunAndAFlatRunAsksNothing() {
    String run = enter(BRACKET);
    // The first look fills the cache of candles.
    keelson.minutes(1);
    int before = keelson.table.written().length();
    minuteAt("30100");
    minuteAt("29900");
    // Kraken's requests need rising nonces, so whoever uses its key takes a lease on it.
    assertThat(keelson.table.written().substring(before).lines())
        .allMatch(
            item -> item.isEmpty() || (type.equals("kraken") && item.contains("partition=nonce#")));

    minuteAt("28000");
    assertFlat(run);
    keelson.table.reset();
    exchange.calls.clear();
    keelson.minutes(3);

    assertThat(exchange.calls).isEmpty();
    assertThat(List.of(keelson.table.writes, keelson.table.itemsRead))
        .allMatch(count -> count.get() == 0);
  }

  @Test
  void eachTradeEndsForTheReasonThatItDoesInABacktest() {
    String config =
        """
        candle_interval: 1m
        every: 8m
        tools: [position == 0]
        outcomes:
          - type: order-placer
            side: buy
            quantity: 0.1
            exits:
              stop: 0.3%
              targets: [{price: 0.25%, percent: 50}, {price: 0.6%}]
              move_stop: break-even
              trail: 0.2%
              trail_after: 0.35%
              max_age: 7m
        """;
    Candles minutes = walk(1, 80);
    exchange.btc.spread = BigDecimal.ZERO;
    exchange.fee = BigDecimal.ZERO;
    exchange.play(exchange.btc, minutes);
    String run = start("live", config);
    keelson.minutes(minutes.size());

    BigDecimal none = BigDecimal.ZERO;
    TradingRules rules =
        new TradingRules(new BigDecimal("0.00001"), new BigDecimal("0.1"), none, none);
    JsonNode backtest =
        Backtest.run(
                new Scenario(
                    ConfigReader.read(config),
                    minutes,
                    0,
                    exchange.btc.symbol,
                    new BigDecimal("10000"),
                    new Terms(none, none, rules)))
            .toJson();
    assertThat(backtest.at("/metrics/ambiguous_candles").asInt()).isZero();
    assertThat(endings(run))
        .isEqualTo(backtest.get("trades").findValuesAsText("reason"))
        .contains("stop", "trail", "target", "max_age");
  }

  private List<String> endings(String run) {
    List<String> reasons = new ArrayList<>();
    BigDecimal held = BigDecimal.ZERO;
    for (JsonNode order : filled(run)) {
      BigDecimal quantity = new BigDecimal(order.get("filled_quantity").asText());
      held = held.add(order.get("side").asText().equals("buy") ? quantity : quantity.negate());
      if (held.signum() == 0) {
        reasons.add(order.get("reason").asText());
      }
    }
    return reasons;
  }

  /** The first minute closes at noon. */
  private static Candles walk(long seed, int count) {
    Random random = new Random(seed);
    CandlesBuilder minutes = new CandlesBuilder(count);
    int close = 30_000;
    for (int i = 0; i < count; i++) {
      int open = close;
      close += random.nextInt(161) - 70;
      minutes.add(
          Engine.NOON + (i - 1) * Times.MINUTE,
          open,
          Math.max(open, close) + random.nextInt(10),
          Math.min(open, close) - random.nextInt(10),
          close,
          1);
    }
    return minutes.build(Interval.M1);
  }
}
