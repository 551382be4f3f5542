package dev.keelson.venue;

import static dev.keelson.fixture.Deployment.BUYER;
import static dev.keelson.fixture.Engine.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backup.Export;
import dev.keelson.backup.Import;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.market.Symbol;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.secret.DataKey;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.storage.ScannableTable;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A person can always put things right. */
class RepairTest extends SimulatedVenueTest {
  private String log() {
    return root.get("/logs").ok().findValuesAsText("message").toString();
  }

  private List<Order> filed(String run) {
    return keelson
        .host
        .bean(RunRecords.class)
        .savedOrders(new RunId(run.substring(run.lastIndexOf('/') + 1)), Symbol.parse("BTC_USDT"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "live"})
  void closingCancelsTheOrdersSellsThePositionAndStopsTheRun(String mode) {
    String run = holding(always("target", "12h", RESTING_SALE), Map.of("mode", mode));
    root.patch(run, Map.of("limits", Map.of("max_order_value", 10))).ok();

    assertThat(root.post(run + "/close", "").ok().get("closing").asBoolean()).isTrue();
    keelson.deliver();

    assertThat(
            Stream.of("state", "closing", "position", "open_orders", "error")
                .map(name -> field(run, name)))
        .containsExactly("stopped", "false", "0", "0", "null");
    assertThat(statuses(run)).containsExactly("filled", "cancelled", "filled");
    assertThat(keelson.orders(run).at("/0/reason").asText()).isEqualTo("close");
    assertThat(exchange.balances.get("BTC")).isZero();
    assertThat(log()).contains("closed the run");
  }

  @Test
  void closingGoesOnThroughAKillAndALostEventAndSellsOnce() {
    String run = holding("", Map.of());
    root.post(run + "/close", "").ok();
    keelson.bus.clear();
    killAfterPlacing();
    keelson.minutes(1);
    keelson.table.reset();
    root.post(run + "/close", "").ok();
    keelson.minutes(2);

    assertThat(sales()).hasSize(1);
    assertThat(List.of(field(run, "closing"), field(run, "position")))
        .containsExactly("false", "0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stop", "close"})
  void aDecisionThatIsGivenUpIsReportedAndItsSignalDoesNotTradeAgain(String verb) {
    String url =
        root.post("/scouts/signals", Map.of("name", "calls")).expect(201).get("url").asText();
    String run =
        start(
            "live",
            """
            candle_interval: 1h
            tools: [{type: signal-matcher, signal: calls, patterns: [buy], condition: {type: constant, target: 0, operator: gt}}]
            outcomes: [{type: order-placer, side: buy, quantity: 0.01}, {type: order-placer, side: buy, quantity: 0.02}]
            """);
    keelson.anonymous.post(url.substring(url.indexOf("/webhooks")), "buy").ok();
    killAfterPlacing();
    keelson.tick(NOON);
    keelson.table.reset();
    root.post(run + "/" + verb, "").ok();
    exchange.down(true);
    keelson.tick(NOON + 2 * Times.HOUR);
    keelson.minutes(1);
    exchange.down(false);
    keelson.minutes(1);
    assertThat(keelson.cycles(run).at("/0/strategies/0/outcomes/1/error").asText())
        .endsWith("(run_stopped)");

    root.post(run + "/start", "").ok();
    keelson.tick(NOON + 3 * Times.HOUR);
    assertThat(exchange.orders).filteredOn(order -> order.buy).hasSize(1);
    assertThat(statuses(run)).containsOnly("filled");
  }

  @Test
  void closingIsRefusedDuringAHalt() {
    String run = holding("", Map.of());
    root.post("/engine/halt", "").ok();
    assertThat(root.post(run + "/close", "").expect(409).toString()).contains("halted");
    assertThat(field(run, "state")).isEqualTo("running");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stop", "start"})
  void aStopOrAStartEndsAClosingAndItsWaitingSale(String verb) {
    String run = holding("", Map.of());
    exchange.once("place", Mishap.OVERLOADED);
    root.post(run + "/close", "").ok();
    keelson.deliver();
    root.delete(run).expect(409);
    keelson.pass(30_000);

    assertThat(root.post(run + "/" + verb, "").ok().get("closing").asBoolean()).isFalse();
    root.post(run + "/start", "").ok();
    keelson.minutes(3);
    assertThat(sales()).isEmpty();
    assertThat(statuses(run)).containsExactly("cancelled", "filled");
  }

  @Test
  void anAdjustmentIsLoggedAndAStopCountsFromItsEntry() {
    String run = start("live", "strategies:\n" + GUARD);
    exchange.balances.put("BTC", new BigDecimal("0.5"));
    root.post(
            run + "/adjust",
            Map.of("position", "0.5", "balance", 70, "entry", 40000, "reason", "by hand"))
        .ok();
    assertThat(field(run, "equity")).isEqualTo("15070");
    assertThat(log())
        .contains("from 0 BTC and 10000 USDT to 0.5 BTC at 40000 and 70 USDT: by hand");

    keelson.minutes(1);
    assertThat(exchange.balances.get("BTC")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.04,1", "0,0"})
  void aRestingStopFollowsAnAdjustedPosition(String position, int resting) {
    String run =
        start(
            "live", doing("{type: order-placer, side: buy, quantity: 0.1, exits: {stop: 25000}}"));
    keelson.tick(NOON);
    root.post(run + "/adjust", Map.of("position", position, "reason", "mine")).ok();
    keelson.minutes(2);

    assertThat(exchange.open(exchange.btc)).hasSize(resting);
    assertThat(exchange.locked("BTC")).isEqualByComparingTo(position);
  }

  @Test
  void moneyThatIsTakenOutIsNoLoss() {
    String run =
        start(BUYER, Map.of("limits", Map.of("max_drawdown", "5%", "max_daily_loss", "5%")));
    keelson.tick(NOON);
    root.post(run + "/adjust", Map.of("balance", 1000, "reason", "withdrawn")).ok();
    keelson.tick(NOON + Times.HOUR);
    assertThat(statuses(run)).containsExactly("filled", "filled");
  }

  @Test
  void anAdjustmentThatCannotBeTrueIsRefused() {
    String run = holding(always("target", "12h", RESTING_SALE), Map.of());
    Function<Map<String, ?>, List<String>> faults =
        body -> root.post(run + "/adjust", body).faults();

    assertThat(faults.apply(Map.of())).containsExactlyInAnyOrder("position", "reason");
    assertThat(faults.apply(Map.of("balance", -1, "reason", " ")))
        .containsExactly("balance", "reason");
    assertThat(faults.apply(Map.of("balance", 2_000_000, "reason", "r")))
        .containsExactly("balance");
    assertThat(faults.apply(Map.of("position", "0.11", "reason", "r"))).containsExactly("position");
    assertThat(faults.apply(Map.of("position", "0.05", "reason", "r"))).containsExactly("position");
    assertThat(faults.apply(Map.of("position", 0, "entry", 1, "reason", "r")))
        .containsExactly("entry");
  }

  @Test
  void afterAKillAndADelistingTheIntentIsListedAndSettledAndTheRunDeleted() {
    String run = start("live", BUYER);
    killAfterPlacing();
    keelson.tick(NOON);
    keelson.table.reset();
    exchange.delist(exchange.btc);
    keelson.tick(NOON + 2 * Times.HOUR);
    assertThat(statuses(run)).containsExactly("unknown");
    root.post(run + "/adjust", Map.of("position", 0, "reason", "r")).expect(409);

    String order = run + "/orders/" + keelson.orders(run).at("/0/id").asText();
    root.post(order + "/settle", Map.of("status", "filled", "quantity", "0.01", "price", 30000))
        .ok();
    root.post(run + "/stop", "").ok();
    root.delete(run).expect(204);

    assertThat(filed(run)).extracting(Order::status).containsExactly(Order.Status.FILLED);
    assertThat(log()).contains("deleted the run \"test\", which left 0.01 BTC on the exchange");
  }

  @Test
  void deletingFilesTheOrdersOfACycleThatNeverEndedAndEndsThePendingOnes() {
    String buy = "{type: order-placer, side: buy, quantity: 0.01}";
    String run = start("live", doing(buy + ", " + buy));
    exchange.mishaps =
        call ->
            call.equals("place") && !exchange.orders.isEmpty() ? Mishap.OVERLOADED : Mishap.NONE;
    Runs stored = new Runs(keelson.table.unwatched());
    killWhen(
        () ->
            stored.all().get(0).progress().unsaved().stream()
                .anyMatch(order -> order.status() == Order.Status.PENDING));
    keelson.tick(NOON);
    keelson.table.reset();
    keelson.pass(Times.MINUTE);
    assertThat(
            root.post(run + "/stop", "").ok().get("problems").valueStream().map(JsonNode::toString))
        .anyMatch(problem -> problem.contains("once the run is started"))
        .anyMatch(problem -> problem.contains("without a resting stop"));
    assertThat(filed(run)).isEmpty();

    root.delete(run).expect(204);
    assertThat(filed(run))
        .extracting(Order::status)
        .containsExactly(Order.Status.FILLED, Order.Status.CANCELLED);
  }

  /** A copy of the installation as it is now, which trades on the same account. */
  private Deployment imported(Path folder) throws IOException {
    Path file = folder.resolve("export.jsonl");
    Export.to(file, keelson.table.unwatched(), keelson.dataKey, "password", keelson.clock.millis());
    ScannableTable table = Store.SQLITE.open(keelson.clock);
    Import export = new Import(file);
    export.into(table, export.dataKey("password"), "key", keelson.clock.millis());
    return new Deployment(table, keelson.clock, DataKey.of(table, "key"));
  }

  @Test
  void anImportedRunFinishesNothingAndDoesNotRepeatWhatItsOriginalSent(@TempDir Path folder)
      throws IOException {
    String run =
        holding(
            always("tidy", "1h", "{type: order-canceller}") + always("target", "12h", RESTING_SALE),
            Map.of());
    String waiting = start("live", BUYER.replace("1h", "30m"));
    exchange.once("place", Mishap.OVERLOADED);
    keelson.tick(NOON + 30 * Times.MINUTE);
    root.post(waiting + "/stop", "").ok();
    root.patch(waiting, Map.of("limits", Map.of("max_delay", "1h"))).ok();
    keelson.table.failAt(2, true, true);
    keelson.tick(NOON + Times.HOUR);
    keelson.table.reset();
    root.post(run + "/stop", "").ok();

    try (Deployment copy = imported(folder)) {
      copy.minutes(2);
      assertThat(sales()).singleElement().matches(Book.Entry::isOpen);

      root.post(waiting + "/start", "").ok();
      keelson.minutes(1);
      assertThat(statuses(waiting)).containsExactly("filled");
      keelson.pass(30_000);
      copy.root.post(waiting + "/start", "").ok();
      copy.minutes(1);
      assertThat(copy.orders(waiting).findValuesAsText("status")).containsExactly("filled");
      assertThat(exchange.orders).hasSize(3);
    }
  }
}
