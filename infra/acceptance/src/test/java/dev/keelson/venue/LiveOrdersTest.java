package dev.keelson.venue;

import static dev.keelson.fixture.Deployment.BUYER;
import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Race;
import dev.keelson.fixture.Reply;
import dev.keelson.host.Host;
import dev.keelson.market.Symbol;
import dev.keelson.outbound.Sleeper;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveOrdersTest extends SimulatedVenueTest {
  @Test
  void theLedgerComesFromTheFillsAndARemainderIsNoPosition() {
    String flat = "{type: position, condition: {type: constant, target: 0, operator: eq}}";
    String run =
        start(
            "live",
            doing(
                    "{type: order-placer, side: buy, quantity: 0.012345678}, {type: order-placer, side: sell, percent: true, quantity: 100}")
                .replace("true}]", "true}, " + flat + "]"));
    keelson.tick(NOON);
    keelson.tick(NOON + Times.HOUR);

    assertThat(exchange.orders)
        .hasSize(4)
        .first()
        .extracting(order -> order.quantity.toPlainString())
        .isEqualTo("0.01234");
    assertThat(new BigDecimal(field(run, "position")))
        .isEqualByComparingTo(exchange.balances.get("BTC"));
    assertThat(new BigDecimal(field(run, "balance")).subtract(new BigDecimal("10000")))
        .isEqualByComparingTo(exchange.balances.get("USDT").subtract(Simulator.FUNDS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "live"})
  void stepTickAndMinimumApplyAlikeOnPaperAndLive(String mode) {
    String run =
        start(
            mode,
            doing(
                "{type: order-placer, side: buy, quantity: 0.0100099, limit_price: 20000.19}, {type: order-placer, side: buy, quote_quantity: 4}"));
    keelson.tick(NOON);

    JsonNode outcomes = keelson.cycles(run).at("/0/strategies/0/outcomes");
    assertThat(
            Stream.of("quantity", "price", "status")
                .map(name -> outcomes.get(0).get(name).asText()))
        .containsExactly("0.01", "20000.1", "open");
    assertThat(outcomes.at("/1/error").asText()).endsWith("the minimum is 5 (below_minimum)");
    assertThat(exchange.count("place")).isEqualTo(mode.equals("live") ? 1 : 0);
  }

  @Test
  void aCancelTouchesOnlyTheRunsOwnOrdersAndKeepsWhatTheyTraded() {
    String resting = "{type: order-placer, side: buy, quantity: 0.01, limit_price: 20000}";
    start("live", doing(resting).replace("1h", "12h"));
    keelson.tick(NOON);
    String run = start("live", doing("{type: order-canceller}, " + resting));
    keelson.tick(NOON + Times.HOUR);
    exchange.fill(exchange.orders.get(1), new BigDecimal("0.004"), new BigDecimal("20000"));
    keelson.tick(NOON + 2 * Times.HOUR);

    assertThat(exchange.orders).extracting(Book.Entry::isOpen).containsExactly(true, false, true);
    assertThat(statuses(run)).containsExactly("open", "cancelled");
    assertThat(new BigDecimal(field(run, "position")))
        .isEqualByComparingTo(exchange.balances.get("BTC"));
  }

  /**
   * No connection is ever kept alive, so the second order, after many requests, is the other case.
   */
  @ParameterizedTest
  @EnumSource(names = {"CUT_AFTER", "ERROR_AFTER"})
  void aLostReplyLeadsToExactlyOnePost(Mishap mishap) {
    String run = start("live", BUYER);
    for (int hour = 0; hour < 2; hour++) {
      exchange.once("place", mishap);
      keelson.tick(NOON + hour * Times.HOUR);
      assertThat(exchange.count("place")).isEqualTo(hour + 1);
    }
    assertThat(statuses(run)).containsExactly("filled", "filled");
  }

  @Test
  void notFoundProvesNothingAndNoOtherOrderIsPlacedMeanwhile() {
    String run = start("live", BUYER.replace("1h", "1m"));
    exchange.lookUpLag = 150_000;
    exchange.once("place", Mishap.CUT_AFTER);
    keelson.minutes(3);

    assertThat(statuses(run)).containsExactly("unknown");
    assertThat(field(run, "error")).contains("is unknown");
    assertThat(keelson.cycles(run).at("/0/strategies/0/outcomes/0/error").asText())
        .endsWith("(order_unknown)");
    exchange.lookUpLag = 0;
    keelson.minutes(1);
    assertThat(statuses(run)).containsExactly("filled", "filled");
    assertThat(root.get(run).ok().get("error").isNull()).isTrue();
  }

  @Test
  void aRequestThatWasHeldUpPastItsClaimIsRefusedAndItsOrderGoesOutOnce() {
    String run = start("live", BUYER);
    exchange.once("place", Mishap.HELD_UP);

    keelson.tick(NOON);
    keelson.clock.set(NOON + 55_000);
    exchange.releaseHeld();
    assertThat(statuses(run)).containsExactly("unknown");
    assertThat(exchange.orders).isEmpty();
    keelson.minutes(15);

    assertThat(statuses(run)).containsExactly("filled");
    assertThat(exchange.orders).hasSize(1);
  }

  @Test
  void aLostOrderIsNotMistakenForTheCancelledOneThatItReplaces() {
    String run =
        start(
            "live",
            doing(
                "{type: order-canceller}, {type: order-placer, side: buy, quantity: 0.01, limit_price: 20000}"));
    keelson.tick(NOON);
    keelson.clock.set(NOON + Times.HOUR - 5000);
    exchange.fill(exchange.orders.get(0), new BigDecimal("0.004"), new BigDecimal("20000"));
    exchange.once("place", Mishap.ERROR_BEFORE);
    keelson.tick(NOON + Times.HOUR);
    keelson.minutes(3);

    assertThat(statuses(run)).containsExactly("open", "cancelled");
  }

  @Test
  void aPersonCanSettleAnUnknownOrder() {
    String run = start("live", BUYER);
    exchange.once("place", Mishap.ERROR_BEFORE);
    keelson.tick(NOON);
    String settle = run + "/orders/" + keelson.orders(run).at("/0/id").asText() + "/settle";

    root.post(settle, Map.of("status", "rejected")).expect(409);
    assertThat(root.post(settle, Map.of("status", "filled")).faults()).containsExactly("quantity");
    assertThat(root.post(settle, Map.of("status", "filled", "quantity", 1, "price", 1)).faults())
        .containsExactly("quantity");
    root.post(
            settle, Map.of("status", "filled", "quantity", "0.01", "price", "30000", "fee", "0.3"))
        .ok();

    assertThat(List.of(field(run, "balance"), field(run, "position"), field(run, "error")))
        .containsExactly("9699.7", "0.01", "null");
    assertThat(statuses(run)).containsExactly("filled");
    root.post(settle, Map.of("status", "rejected")).expect(409);
  }

  @Test
  void aRefusalByTheExchangeIsAnErrorWithItsWords() {
    String run = start("live", BUYER);
    exchange.balances.put("USDT", BigDecimal.ONE);
    keelson.tick(NOON);

    assertThat(keelson.cycles(run).findValue("error").asText())
        .containsIgnoringCase("insufficient")
        .endsWith("(rejected)");
    assertThat(field(run, "balance")).isEqualTo("10000");
    root.delete(run).expect(409);
  }

  @ParameterizedTest
  @ValueSource(longs = {-90_000, 90_000})
  void ordersAreAcceptedWhateverTheClocksDifferBy(long skew) {
    exchange.skew = skew;
    String run = start("live", BUYER);
    keelson.tick(NOON + 10 * Times.MINUTE);
    assertThat(statuses(run)).containsExactly("filled");
  }

  @Test
  void goingLiveChecksTheKeyAndTheBalance() {
    String wrong =
        keelson.createExchange(
            Map.of(
                "type", type, "url", exchange.url(), "key", "wrong", "secret", Simulator.SECRET));
    String keyless = keelson.createExchange(Map.of("type", type, "url", exchange.url()));
    Function<String, Reply> live =
        id -> keelson.tryRun(BUYER, Map.of("exchange_id", id, "mode", "live", "budget", 600_000));

    assertThat(live.apply(wrong).expect(400).get("message").asText())
        .contains("refused the API key", "check the key and secret");
    assertThat(live.apply(keyless).expect(400).get("message").asText()).contains("needs a key");
    live.apply(exchangeId).expect(201);
    assertThat(live.apply(exchangeId).faults()).containsExactly("budget");
    assertThat(
            keelson
                .tryRun(BUYER, Map.of("exchange_id", keyless, "symbol", "BTC_USD"))
                .expect(400)
                .toString())
        .contains("did you mean", "BTC_USDT");
    assertThat(keelson.table.written()).doesNotContain(Simulator.KEY, Simulator.SECRET);
  }

  @Test
  void instancesThatShareAKeyTakeTurns() {
    List<Host> instances = Stream.generate(keelson::anotherInstance).limit(4).toList();
    keelson.pauses = Sleeper.REAL;

    Race.of(
        12,
        i ->
            instances
                .get(i % 4)
                .bean(Exchanges.class)
                .open(exchangeId)
                .freeQuote(Symbol.parse("BTC_USDT")));

    assertThat(exchange.count("balance")).isEqualTo(12);
    assertThat(exchange.count("EAPI:Invalid nonce")).isZero();
    instances.forEach(Host::close);
  }
}
