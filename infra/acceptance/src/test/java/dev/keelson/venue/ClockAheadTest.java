package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.TelegramTest;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Live runs after this machine's clock has been two hours ahead for one tick. */
class ClockAheadTest extends TelegramTest {
  private static final long CHAT = -1001;
  private static final long AHEAD = 2 * Times.HOUR;
  private static final String BUYER =
      """
      candle_interval: 1m
      tools: [position == 0, {type: cooldown, duration: 24h}]
      outcomes: [{type: order-placer, side: buy, quantity: 0.01, exits: {stop: 5%, targets: [{price: 5%}]}}]
      """;
  private static final String FOLLOWER =
      """
      symbols: ["*_USDT"]
      strategies:
        follow:
          candle_interval: 1m
          on_signal: true
          tools: [{type: call-matcher, chatrooms: [-1001], usernames: ["*"], max_age: 5m}]
          outcomes: [{type: call-follower, quote_quantity: 300}]
      """;

  private Simulator exchange;

  @AfterEach
  void stopExchange() {
    exchange.close();
  }

  private String start(String type, String config, Map<String, ?> fields) {
    exchange = Simulator.of(type, keelson.clock);
    exchange.btc.takesStops = false;
    Map<String, Object> all = new HashMap<>(fields);
    all.putAll(
        Map.of("exchange_id", keelson.connect(type, exchange), "mode", "live", "alert_chat", 7));
    String run = keelson.startRun(config, all);
    keelson.minutes(3);
    return run;
  }

  /** The exchange's own clock stays right. */
  private void tickAhead() {
    long now = keelson.clock.millis();
    exchange.skew = -AHEAD;
    keelson.tick(now + AHEAD);
    keelson.clock.set(now + 1000);
    exchange.skew = 0;
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void aRunSaysThatItsScheduleWaitsAndRecoversWhenTheClockHasCaughtUp(String type) {
    String run = start(type, BUYER, Map.of());
    tickAhead();
    keelson.minutes(5);
    assertThat(root.get(run).ok().get("problems").toString()).contains("clock");
    assertThat(bot.texts()).filteredOn(text -> text.contains("clock")).hasSize(1);

    keelson.pass(AHEAD);
    keelson.minutes(1);
    assertThat(root.get(run).ok().get("problems").toString()).doesNotContain("clock");
  }

  /** Keelson watches the stop on this Binance market, and the target on Kraken. */
  @ParameterizedTest
  @CsvSource({"binance, 28000", "kraken, 32000"})
  void aWatchedExitStillSells(String type, String price) {
    String run = start(type, BUYER, Map.of());
    assertThat(position(run)).isGreaterThan(0.009);
    tickAhead();
    keelson.minutes(1);
    exchange.move(price);
    keelson.minutes(2);
    assertThat(position(run)).isLessThan(0.0001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void aCloseDoesNotWait(String type) {
    String run = start(type, BUYER, Map.of());
    tickAhead();
    root.post(run + "/close", Map.of());
    keelson.deliver();
    keelson.minutes(2);
    assertThat(position(run)).isLessThan(0.0001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void aFreshCallIsFollowed(String type) {
    start(type, FOLLOWER, Map.of("symbols", List.of("*_USDT")));
    tickAhead();
    say(CHAT, 1, "caller", "BTC/USDT buy\nEntry 29900\nTP 31000\nSL 29000");
    assertThat(exchange.orders).singleElement().matches(order -> order.buy);
  }

  @Test
  void aCycleThatFailedWhileTheClockWasAheadIsTakenUpAtOnce() {
    String run = start("binance", BUYER.replace("position == 0", "last > 31000"), Map.of());
    exchange.down(true);
    tickAhead();
    assertThat(root.get(run).ok().get("problems")).isNotEmpty();
    exchange.down(false);
    exchange.move("32000");
    keelson.minutes(1);
    assertThat(position(run)).isGreaterThan(0.009);
  }

  private double position(String run) {
    return root.get(run).ok().get("position").asDouble();
  }
}
