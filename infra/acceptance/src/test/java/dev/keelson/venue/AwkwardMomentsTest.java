package dev.keelson.venue;

import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.simulator.Book;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Ordinary strategies that meet a fault, a thin book or a person at the wrong moment. */
class AwkwardMomentsTest extends SimulatedVenueTest {
  private static final String TAKE_PROFIT =
      "  leave: {candle_interval: 1h, tools: [{type: take-profit, percent: 2}], outcomes: [%s]}\n"
          .formatted(SELL_ALL);

  private String entered(String outcomes, String otherStrategies) {
    exchange.fee = BigDecimal.ZERO;
    String run =
        start("strategies:\n" + always("enter", "12h", outcomes) + otherStrategies, Map.of());
    keelson.tick(NOON);
    return run;
  }

  private static String buy(String fields) {
    return "{type: order-placer, side: buy, " + fields + "}";
  }

  private static String reach(String quantity) {
    return "{type: position-setter, quantity: " + quantity + "}";
  }

  private BigDecimal coins() {
    return exchange.balances.get("BTC");
  }

  private List<Book.Entry> resting() {
    return exchange.open(exchange.btc);
  }

  @Test
  void aTargetThatAFurtherEntryLowersIsNotReachedByPricesFromBeforeIt() {
    entered(
        buy("quantity: 0.01, exits: {stop: 20000, targets: [{price: 1%}]}")
            + ", "
            + buy("quantity: 0.03, limit_price: 29000"),
        "");
    exchange.move("28900");
    keelson.minutes(2);

    assertThat(coins()).isEqualByComparingTo("0.04");
  }

  @Test
  void aStopThatAFurtherEntryRaisesIsNotReachedByPricesFromBeforeIt() {
    entered(
        buy("quantity: 0.01, exits: {stop: 1%}") + ", " + buy("quantity: 0.03, stop_price: 31000"),
        "");
    exchange.move("31000");
    keelson.minutes(2);

    assertThat(coins()).isEqualByComparingTo("0.04");
  }

  @Test
  void anExitThatAnEmptyBookDoesNotFillIsOneProblemUntilItSells() {
    String run = entered(buy("quantity: 0.01, exits: {stop: 29000, max_age: 1m}"), "");
    exchange.depth = BigDecimal.ZERO;
    keelson.minutes(3);
    assertThat(problems(run)).containsExactly("stop");
    assertThat(root.get("/logs").ok().toString()).containsOnlyOnce("is failing");

    exchange.depth = BigDecimal.ONE;
    keelson.minutes(1);
    assertThat(coins()).isZero();
    assertThat(problems(run)).isEmpty();
  }

  @Test
  void aHaltThatGivesUpAWaitingExitIsNoRecovery() {
    String run = entered(buy("quantity: 0.01, exits: {max_age: 1m}"), "");
    exchange.mishaps = call -> call.equals("place") ? Mishap.OVERLOADED : Mishap.NONE;
    keelson.minutes(1);
    root.post("/engine/halt", "").ok();
    keelson.minutes(2);

    assertThat(field(run, "error")).contains("halted");
    assertThat(root.get("/logs").ok().toString()).doesNotContain("has recovered");
  }

  @Test
  void whatAThinBookLeavesOfAStopOrderIsSold() {
    entered(
        buy("quantity: 0.1")
            + ", {type: order-placer, side: sell, quantity: 0.1, stop_price: 29000}",
        "");
    exchange.depth = new BigDecimal("0.5");
    exchange.move("28000");
    exchange.depth = BigDecimal.ONE;
    keelson.minutes(1);

    assertThat(coins()).isZero();
  }

  @Test
  void aSaleWaitsForAStopWhoseFateIsUnknown() {
    entered(buy("quantity: 0.01, exits: {stop: 29000}"), TAKE_PROFIT);
    resting().forEach(exchange::cancel);
    exchange.once("place", Mishap.ERROR_BEFORE);
    exchange.move("31000");
    keelson.tick(NOON + Times.HOUR);
    keelson.minutes(3);

    assertThat(coins()).isZero();
    assertThat(resting()).isEmpty();
  }

  /** Its stop for a part is at 29,000, and the cancel fails when it is moved to 30,000. */
  private String failingToMoveANamedStop() {
    String run =
        holding(
            always(
                "ratchet",
                "1h",
                "{type: order-placer, side: sell, quantity: 0.04, name: s, stop_price: last - 1000}"),
            Map.of());
    exchange.move("31000");
    exchange.mishaps = call -> call.equals("cancel") ? Mishap.ERROR_BEFORE : Mishap.NONE;
    keelson.tick(NOON + Times.HOUR);
    assertThat(resting()).hasSize(1);
    exchange.mishaps = call -> Mishap.NONE;
    return run;
  }

  @Test
  void aNamedOrderIsReplacedOnceItsCancelWorks() {
    String run = failingToMoveANamedStop();
    keelson.minutes(1);

    assertThat(resting())
        .singleElement()
        .satisfies(stop -> assertThat(stop.stop).isEqualByComparingTo("30000"));
    assertThat(problems(run)).isEmpty();
  }

  @Test
  void aNamedOrderThatFillsMeanwhileIsNotReplaced() {
    failingToMoveANamedStop();
    exchange.move("28000");
    keelson.minutes(2);

    assertThat(coins()).isEqualByComparingTo("0.06");
  }

  @Test
  void aLaterTargetForThePositionOverrulesASaleThatHasNotGoneOut() {
    exchange.mishaps =
        call ->
            call.equals("place") && !exchange.orders.isEmpty() ? Mishap.OVERLOADED : Mishap.NONE;
    entered(reach("0.1") + ", " + reach("0") + ", " + reach("0.1"), "");
    exchange.mishaps = call -> Mishap.NONE;
    keelson.minutes(2);

    assertThat(coins()).isEqualByComparingTo("0.1");
  }

  @Test
  void aLostBuyIsNotSentAgainAfterTheDecisionToBeFlat() {
    for (String leave : List.of(reach("0"), SELL_ALL)) {
      exchange.once("place", Mishap.ERROR_BEFORE);
      String run =
          start(
              "strategies:\n"
                  + always("enter", "1h", buy("quantity: 0.1"))
                  + always("leave", "1h", leave),
              Map.of());
      keelson.tick(Times.floor(keelson.clock.millis(), Times.HOUR) + Times.HOUR);
      keelson.minutes(3);

      assertThat(statuses(run)).containsExactly("cancelled", "cancelled");
      assertThat(coins()).isZero();
      root.post(run + "/stop", "").ok();
    }
  }

  @Test
  void aSaleOfEverythingWaitsForABuyThatTurnsOutFilled() {
    exchange.lookUpLag = 2 * Times.MINUTE;
    exchange.once("place", Mishap.CUT_AFTER);
    String run = entered(buy("quantity: 0.1"), always("leave", "12h", SELL_ALL));
    exchange.lookUpLag = 0;
    assertThat(statuses(run)).containsExactly("pending", "unknown");
    keelson.minutes(3);

    assertThat(statuses(run)).containsExactly("filled", "filled");
    assertThat(coins()).isZero();
  }

  @Test
  void closeEndsTheExitsOfAPositionThatIsTooSmallToSell() {
    String run = entered(buy("quantity: 0.0002, exits: {targets: [{price: 33000}]}"), "");
    exchange.move("20000");
    keelson.minutes(1);
    root.post(run + "/close", "").ok();
    keelson.minutes(1);

    assertThat(field(run, "closing")).isEqualTo("false");
    assertThat(resting()).isEmpty();
  }

  @Test
  void aStopThatFilledWhileTheRunWasStoppedCannotBeCountedTwice() {
    String run = entered(buy("quantity: 0.01, exits: {stop: 29000}"), "");
    root.post(run + "/stop", "").ok();
    exchange.move("28000");
    root.post(run + "/adjust", Map.of("position", 0, "reason", "stopped out")).expect(409);
    root.post(run + "/start", "").ok();
    keelson.minutes(1);

    assertThat(field(run, "position")).isEqualTo("0");
  }

  @Test
  void aStopThatFilledSinceTheRunsLastLookCannotBeCountedTwice() {
    String run = entered(buy("quantity: 0.01, exits: {stop: 29000}"), "");
    exchange.move("28000");
    root.post(run + "/adjust", Map.of("position", 0, "reason", "stopped out")).expect(409);
    keelson.minutes(1);

    assertThat(field(run, "position")).isEqualTo("0");
  }

  @Test
  void aBracketDoesNotLetAnAdjustmentClaimCoinsThatAreNotThere() {
    String run =
        entered(buy("quantity: 0.01, exits: {stop: 29000, targets: [{price: 33000}]}"), "");

    root.post(run + "/adjust", Map.of("position", "0.02", "reason", "a slip")).expect(400);
  }

  @Test
  void movingCoinsBackEndsTheErrorThoughTheStopNoLongerPermits() {
    String run = holding(GUARD, Map.of());
    exchange.balances.put("BTC", new BigDecimal("0.07"));
    exchange.move("20000");
    keelson.minutes(1);
    exchange.move("30000");
    exchange.balances.put("BTC", new BigDecimal("0.03"));
    keelson.minutes(1);

    assertThat(problems(run)).isEmpty();
  }
}
