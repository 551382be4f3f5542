package dev.keelson.venue;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keelson.fixture.BotServer;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A position keeps its stop, or its run says that it has none. */
class KeptStopsTest extends ExitsVenueTest {
  private static final String BUY =
      "{type: order-placer, side: buy, quantity: 0.01, exits: {stop: 27600}}";

  @BeforeEach
  void chargeNoFees() {
    exchange.fee = BigDecimal.ZERO;
  }

  /** The run's listing is an hour old, so the run does not know of the new limit. */
  private void refuseAllOrders() {
    assumeTrue(type.equals("binance"));
    exchange.btc.maxValue = BigDecimal.TEN;
  }

  @Test
  void aStopStaysWhenItsSuccessorWouldBeOutsideThePriceBand() {
    assumeTrue(type.equals("binance"));
    exchange.btc.band("0.9", "1.1");
    String run = start("live", doing(BUY));
    keelson.tick(NOON);
    exchange.move("31500");
    keelson.tick(NOON + Times.HOUR);

    assertThat(stops())
        .singleElement()
        .satisfies(stop -> assertThat(stop.stop).isEqualByComparingTo("27600"));
    assertThat(field(run, "error")).contains("price band");

    minuteAt("27000");
    assertFlat(run);
  }

  @Test
  void aStopStaysWhenTheMarketHasJustHalted() {
    enter("{trail: 1000}");
    exchange.move("31000");
    exchange.setStatus(exchange.btc, Pair.Status.CANCEL_ONLY);
    keelson.minutes(2);

    assertThat(stops()).hasSize(1);
  }

  @Test
  void aCloseLeavesTheStopInAMarketThatHasJustHalted() {
    String run = enter("{stop: 29000}");
    exchange.setStatus(exchange.btc, Pair.Status.CANCEL_ONLY);
    root.post(run + "/close", "").ok();
    keelson.minutes(2);
    assertAllIsStoppedAt("29000");

    exchange.setStatus(exchange.btc, Pair.Status.TRADING);
    keelson.minutes(2);
    assertFlat(run);
  }

  @Test
  void aRefusedCloseIsTriedAgainAndIsOneRecord() {
    String run = holding("", Map.of());
    BigDecimal limit = exchange.btc.maxValue;
    refuseAllOrders();
    root.post(run + "/close", "").ok();
    keelson.deliver();
    keelson.minutes(4);

    assertThat(statuses(run)).containsExactly("rejected", "filled");
    assertThat(keelson.orders(run).at("/0/refusals").asInt()).isEqualTo(5);
    assertThat(problems(run)).contains("stop");

    exchange.btc.maxValue = limit;
    keelson.minutes(1);
    assertFlat(run);
  }

  @Test
  void stopOnAClosingRunPutsTheStopBack() {
    String run = enter("{stop: 29000}");
    exchange.once("place", Simulator.Mishap.TOO_MANY_REQUESTS);
    root.post(run + "/close", "").ok();
    keelson.deliver();
    assertThat(stops()).isEmpty();

    root.post(run + "/stop", "").ok();
    assertThat(field(run, "error")).contains("without a resting stop");
    keelson.minutes(5);

    assertAllIsStoppedAt("29000");
    assertThat(problems(run)).isEmpty();
  }

  @Test
  void theChatHearsOfARefusedSaleAlsoIfTelegramFailsAtFirst() {
    try (BotServer bot = new BotServer()) {
      root.send("PUT", "/scouts/telegram", Map.of("token", BotServer.TOKEN, "url", bot.url())).ok();
      enter("", "{stop: 29000}", Map.of("alert_chat", 5));
      refuseAllOrders();
      stops().forEach(exchange::cancel);
      keelson.minutes(1);
      assertThat(bot.texts()).singleElement().asString().contains("is not resting");

      bot.refusals.add("{\"ok\":false,\"error_code\":502,\"description\":\"Bad Gateway\"}");
      minuteAt("28000");
      keelson.minutes(3);

      assertThat(bot.refusals).isEmpty();
      assertThat(bot.texts())
          .hasSize(2)
          .last()
          .asString()
          .contains("the order for its stop was refused");
    }
  }

  @Test
  void aLostSaleIsSentAgainSoonAlthoughAnotherOrderOfTheRunHasFilled() {
    String run =
        holding(
            always(
                    "dip",
                    "12h",
                    "{type: order-placer, side: buy, quantity: 0.01, limit_price: 27000}")
                + GUARD,
            Map.of());
    exchange.once("place", Simulator.Mishap.ERROR_BEFORE);
    minuteAt("28000");
    exchange.move("26900");
    keelson.minutes(4);

    assertThat(statuses(run)).doesNotContain("unknown");
    assertThat(exchange.balances.get("BTC")).isLessThanOrEqualTo(new BigDecimal("0.01"));
  }

  @Test
  void aFeeInTheCoinThatIsSoldLeavesNoNegativePosition() {
    assumeTrue(type.equals("binance"));
    exchange.list("BNB_USDT", "600");
    exchange.fee = new BigDecimal("0.001");
    exchange.feesInBnb = true;
    String run =
        start(
            doing("{type: order-placer, side: buy, quantity: 1}, " + SELL_ALL),
            Map.of("symbol", "BNB_USDT"));
    keelson.tick(NOON);
    assertThat(field(run, "position")).isEqualTo("0");

    keelson.tick(NOON + Times.HOUR);
    assertThat(statuses(run)).containsExactly("filled", "filled", "filled", "filled");
  }

  @Test
  void anOrderThatAHaltRefusedStartsNoCooldown() {
    String run =
        start(
            "live",
            "candle_interval: 1h\ntools: [{type: cooldown, duration: 24h}]\noutcomes: ["
                + BUY
                + "]");
    root.post("/engine/halt", "").ok();
    keelson.tick(NOON);
    root.post("/engine/resume", "").ok();
    keelson.tick(NOON + Times.HOUR);
    keelson.tick(NOON + 2 * Times.HOUR);

    assertThat(field(run, "position")).isEqualTo("0.01");
  }

  @Test
  void stopPutsTheStopBackAfterTheClosesSaleWasLost() {
    String run = enter("{stop: 29000}");
    exchange.once("place", Simulator.Mishap.ERROR_BEFORE);
    root.post(run + "/close", "").ok();
    keelson.deliver();
    root.post(run + "/stop", "").ok();
    keelson.minutes(15);

    assertThat(stops()).hasSize(1);
  }

  @Test
  void aStopThatIsTouchedWhileItIsPutBackSellsOrRests() {
    String run = enter("{stop: 29000}");
    exchange.once("place", Simulator.Mishap.TOO_MANY_REQUESTS);
    root.post(run + "/close", "").ok();
    keelson.deliver();
    root.post(run + "/stop", "").ok();
    minuteAt("28900");
    keelson.minutes(3);
    minuteAt("30000");
    keelson.minutes(3);

    assertThat(exchange.free("BTC")).isZero();
  }
}
