package dev.keelson.venue;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What is done to a live run shows in its audit, each thing in its own part. */
class PlantedGapTest extends SimulatedVenueTest {
  private static final String ROUND_TRIPS =
      """
      strategies:
        enter:
          candle_interval: 1m
          every: 10m
          tools: [position == 0, close > 29000]
          outcomes: [{type: order-placer, side: buy, quantity: 0.1}]
        leave:
          candle_interval: 1m
          tools: [age >= 5]
          outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
      """;

  private int earliest = -30;

  /** The price at that many minutes after noon. */
  private static int price(int minute) {
    return 30_000 + Math.max(0, minute) * minute;
  }

  private void play(int dipAt) {
    CandlesBuilder minutes = new CandlesBuilder(100);
    for (int end = earliest; end <= 60; end++) {
      int open = price(end - 1);
      int close = end == dipAt ? 28_000 : price(end);
      minutes.add(
          NOON + (end - 1) * Times.MINUTE,
          open,
          Math.max(open, close),
          Math.min(open, close),
          close,
          1);
    }
    exchange.play(exchange.btc, minutes.build(Interval.M1));
  }

  private String start() {
    return start(ROUND_TRIPS);
  }

  private String start(String config) {
    exchange.fee = BigDecimal.ZERO;
    exchange.btc.spread = BigDecimal.ZERO;
    play(20);
    return start(config, Map.of("fee", "0"));
  }

  private static Map<String, String> parts(JsonNode audit) {
    return audit
        .at("/gap/parts")
        .propertyStream()
        .filter(part -> !part.getValue().asText().equals("0"))
        .collect(Collectors.toMap(Map.Entry::getKey, part -> part.getValue().asText()));
  }

  private static String tenthOf(int amount) {
    return Decimals.plain(BigDecimal.valueOf(amount, 1));
  }

  @Test
  void slippageAnOutageARevisedCandleAndACloseEachShowByTheirAmount() {
    String run = start();
    exchange.btc.spread = new BigDecimal("30");
    keelson.minutes(1);
    exchange.btc.spread = BigDecimal.ZERO;
    keelson.minutes(9);
    keelson.pass(3 * Times.MINUTE);
    keelson.minutes(14);
    play(-99);
    keelson.minutes(6);
    root.post(run + "/close", "").ok();
    keelson.deliver();
    keelson.minutes(5);

    JsonNode audit = root.get(run + "/audit").ok();

    int outage = (price(18) - price(13)) - (price(15) - price(10));
    int revised = price(20) - price(25);
    int closed = price(32) - price(35);
    assertThat(parts(audit))
        .isEqualTo(
            Map.of(
                "fill_prices",
                "-3",
                "missed_cycles",
                tenthOf(outage),
                "rest",
                tenthOf(revised),
                "manual_actions",
                tenthOf(closed)));
    assertThat(audit.at("/gap/difference").asText())
        .isEqualTo(tenthOf(-30 + outage + revised + closed));
    assertThat(new BigDecimal(audit.at("/gap/run_profit").asText()))
        .isEqualByComparingTo(
            new BigDecimal(field(run, "balance")).subtract(BigDecimal.valueOf(10_000)));
    assertThat(audit.get("cycles").asInt()).isEqualTo(30);
    assertThat(audit.get("different"))
        .containsExactly(
            Json.readOrMissing(
                """
                {"time": "%s", "strategy": "enter", "symbol": "BTC_USDT", "step": "strategies.enter.tools[1]",
                 "value": "checks[close > 29000].left", "reported": "28000", "evaluated": "30400",
                 "cause": "revised_candle", "decisive": true}
                """
                    .formatted(Times.format(NOON + 20 * Times.MINUTE))));
    assertThat(audit.get("notes")).isEmpty();
  }

  @Test
  void suggestsTheFeeAndTheSlippageThatWerePaid() {
    String run = start();
    exchange.fee = new BigDecimal("0.002");
    exchange.btc.spread = new BigDecimal("30");
    keelson.minutes(2);

    JsonNode audit = root.get(run + "/audit").ok();

    assertThat(audit.at("/gap/suggested/fee").asText()).isEqualTo("0.002");
    assertThat(audit.at("/gap/suggested/slippage").asText()).isEqualTo("0.001");
    assertThat(audit.at("/gap/parts/fees").asText()).isEqualTo("-6.006");
  }

  @Test
  void anOrderThatTheExchangeRefusesCostsItsWholeTrade() {
    String run = start();
    BigDecimal funds = exchange.balances.put("USDT", BigDecimal.ONE);
    keelson.minutes(1);
    exchange.balances.put("USDT", funds);
    keelson.minutes(7);

    JsonNode audit = root.get(run + "/audit").ok();

    assertThat(parts(audit))
        .isEqualTo(Map.of("refused_or_late_orders", tenthOf(price(0) - price(5))));
    assertThat(audit.get("different")).isEmpty();
  }

  @Test
  void anOrderThatGoesOutLateCostsItsPriceAndTheSaleThatItPutOff() {
    String run = start();
    exchange.once("place", Mishap.OVERLOADED);
    keelson.minutes(9);

    JsonNode audit = root.get(run + "/audit").ok();

    assertThat(parts(audit))
        .isEqualTo(
            Map.of(
                "refused_or_late_orders", tenthOf((price(6) - price(1)) - (price(5) - price(0)))));
    assertThat(audit.get("different")).isEmpty();
  }

  @Test
  void namesTheCandleThatWasMissingAtTheTime() {
    String run = start();
    exchange.candleLag = Times.MINUTE;
    keelson.minutes(1);
    exchange.candleLag = 0;
    keelson.minutes(2);

    JsonNode different = root.get(run + "/audit").ok().get("different");

    assertThat(different.findValuesAsText("cause")).containsExactly("missing_candle");
    assertThat(different.at("/0/time").asText()).isEqualTo(Times.format(NOON));
    assertThat(different.at("/0/decisive").asBoolean()).isTrue();
  }

  @Test
  void aTargetThatRestsOnTheExchangeIsPairedWithTheBacktests() {
    String run =
        start(
            ROUND_TRIPS.replace(
                "quantity: 0.1}", "quantity: 0.1, exits: {stop: 5%, targets: [{price: 30007}]}}"));
    keelson.minutes(8);

    JsonNode audit = root.get(run + "/audit").ok();

    assertThat(root.get(run + "/trades").ok().findValuesAsText("reason")).containsExactly("target");
    assertThat(audit.get("different")).isEmpty();
    assertThat(audit.get("notes")).isEmpty();
    assertThat(audit.at("/gap/backtest_profit").asText()).isEqualTo("0.7");
    assertThat(parts(audit).keySet()).isSubsetOf("fill_prices");
  }

  @Test
  void namesTheHistoryThatTheExchangeDidNotHaveAtTheTime() {
    play(-99);
    String run = start("paper", ROUND_TRIPS.replace("close > 29000", "\"sma(close, 40) > 0\""));
    keelson.minutes(2);
    earliest = -60;
    play(-99);
    keelson.minutes(1);

    JsonNode different = root.get(run + "/audit").ok().get("different");

    assertThat(different.findValuesAsText("cause")).containsExactly("too_little_history");
    assertThat(different.at("/0/reported").asText()).endsWith("needs 40 candles of 1m and has 31");
  }
}
