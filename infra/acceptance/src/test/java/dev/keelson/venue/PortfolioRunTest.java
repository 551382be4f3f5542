package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.account.AccountState;
import dev.keelson.account.SymbolState;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.run.Runs;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PortfolioRunTest {
  private static final String GUARDED =
      """
      strategies:
        guard:
          candle_interval: 1m
          tools: [{type: stop-loss, percent: 5}]
          outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
        enter:
          candle_interval: 1m
          tools: [{type: formula, when: position == 0 and last >= 1000, context_id: flat}]
          outcomes: [{type: order-placer, side: buy, quantity: 0.1}]
      """;
  private static final String FOLLOWER =
      """
      candle_interval: 1h
      on_signal: true
      tools: [{type: signal-matcher, signal: calls, patterns: [go], condition: {type: constant, target: 0, operator: gt}}]
      outcomes: [{type: order-placer, side: buy, quantity: 0.1}]
      """;

  private final Deployment keelson = new Deployment(Store.SQLITE);
  private final Simulator exchange = Simulator.of("binance", keelson.clock);
  private final Pair eth = exchange.list("ETH_USDT", "1000");
  private final Pair sol = exchange.list("SOL_USDT", "1000");

  @AfterEach
  void close() {
    exchange.close();
    keelson.close();
  }

  private Map<String, ?> fields(String mode, List<String> symbols) {
    return Map.of(
        "exchange_id",
        keelson.connect("binance", exchange),
        "mode",
        mode,
        "budget",
        "100000",
        "symbols",
        symbols);
  }

  private String live(String config, String... symbols) {
    return keelson.startRun(config, fields("live", List.of(symbols)));
  }

  /** Oldest first. */
  private List<String> orders(String run) {
    List<String> orders = new ArrayList<>();
    keelson
        .orders(run)
        .forEach(
            order ->
                orders.add(0, order.get("side").asText() + " " + order.get("symbol").asText()));
    return orders;
  }

  private AccountState account(String run) {
    return new Runs(keelson.table.unwatched())
        .get(run.substring(run.lastIndexOf('/') + 1))
        .value()
        .progress()
        .portfolio()
        .account();
  }

  @Test
  void aDelistedMarketHoldsUpNoOthersStop() {
    String run = live(GUARDED, "ETH_USDT", "SOL_USDT");
    keelson.minutes(1);
    exchange.delist(eth);
    keelson.pass(2 * Times.HOUR);
    keelson.minutes(1);
    exchange.move(sol, new BigDecimal("900"));
    keelson.minutes(1);

    assertThat(orders(run)).containsExactly("buy ETH_USDT", "buy SOL_USDT", "sell SOL_USDT");
    JsonNode view = keelson.root.get(run).ok();
    assertThat(view.get("error").asText())
        .isEqualTo("ETH_USDT: the exchange does not list ETH_USDT");
    assertThat(view.get("profit").asDouble()).isBetween(-11.0, -10.0);

    keelson.root.patch(run, Map.of("symbols", List.of("SOL_USDT"))).ok();
    keelson
        .root
        .post(run + "/adjust", Map.of("symbol", "ETH_USDT", "position", 0, "reason", "delisted"))
        .ok();
    keelson.minutes(1);
    assertThat(keelson.root.get(run).ok().get("problems")).isEmpty();
  }

  @Test
  void aStopInAHaltedMarketWaitsAloneAndSaysSo() {
    String run = live(GUARDED, "ETH_USDT", "SOL_USDT");
    keelson.minutes(1);
    eth.status = Pair.Status.HALTED;
    Stream.of(eth, sol).forEach(pair -> exchange.move(pair, new BigDecimal("900")));
    keelson.minutes(2);

    assertThat(account(run).symbols())
        .extracting(SymbolState::isOpenOrOpening)
        .containsExactly(true, false);
    assertThat(keelson.root.get(run).ok().get("error").asText())
        .startsWith("ETH_USDT: the sell order");
    eth.status = Pair.Status.TRADING;
    keelson.minutes(2);
    assertThat(account(run).symbols()).noneMatch(SymbolState::isOpenOrOpening);
  }

  @Test
  void aRemovedSymbolIsOnlyClosedAndThenLeaves() {
    String run = live(GUARDED, "ETH_USDT");
    keelson.minutes(1);
    assertThat(
            keelson
                .root
                .patch(run, Map.of("symbols", List.of("SOL_USDT")))
                .ok()
                .get("symbols")
                .toString())
        .isEqualTo("[\"SOL_USDT\"]");
    keelson.minutes(1);
    assertThat(
            keelson
                .root
                .get(run + "/context?symbol=ETH_USDT")
                .ok()
                .at("/context/tools.flat.permit")
                .asText())
        .isEqualTo("false");
    assertThat(keelson.root.get(run + "/context").ok().at("/context/tools.flat.permit").asText())
        .isEqualTo("true");
    exchange.move(eth, new BigDecimal("900"));
    keelson.minutes(1);
    exchange.move(eth, new BigDecimal("1100"));
    keelson.minutes(1);

    assertThat(orders(run)).containsExactly("buy ETH_USDT", "buy SOL_USDT", "sell ETH_USDT");
    assertThat(account(run).symbols()).extracting(SymbolState::symbol).containsExactly(sol.symbol);
  }

  @Test
  void eachSymbolSeesEachMessageOnceAlsoAfterItsMarketFailed() {
    String url =
        keelson
            .root
            .post("/scouts/signals", Map.of("name", "calls"))
            .expect(201)
            .get("url")
            .asText();
    String run = live(FOLLOWER.replace("tools: [", "tools: [close > 0, "), "ETH_USDT", "SOL_USDT");
    eth.candlesFail = true;
    keelson.pass(1000);
    keelson.anonymous.post(url.substring(url.indexOf("/webhooks")), "go").ok();
    keelson.deliver();
    assertThat(orders(run)).containsExactly("buy SOL_USDT");

    keelson.root.patch(run, Map.of("symbols", List.of("BTC_USDT", "ETH_USDT", "SOL_USDT"))).ok();
    eth.candlesFail = false;
    keelson.minutes(3);
    assertThat(orders(run)).containsExactly("buy SOL_USDT", "buy ETH_USDT");
  }

  @Test
  void aHundredPositionsWithExitsAndOrdersFitAndAQuietCycleWritesLittle() {
    List<String> symbols = IntStream.range(0, 100).mapToObj(i -> "C" + i + "_USDT").toList();
    String run =
        keelson.startRun(
            """
        candle_interval: 1m
        tools: [{type: formula, when: position == 0 and close > 0, context_id: flat}]
        outcomes:
          - {type: order-placer, side: buy, quote_quantity: 100, exits: &exits {stop: 50%, targets: [{price: 50%}, {price: 60%}]}}
        """
                + "  - {type: order-placer, side: buy, quote_quantity: 10, limit_price: last / 3, exits: *exits}\n"
                    .repeat(4),
            Map.of("symbols", symbols, "budget", "100000"));
    keelson.minutes(1);
    keelson.table.reset();
    keelson.minutes(1);

    assertThat(keelson.table.writes.get()).isBetween(1, 6);
    assertThat(account(run).openOrders()).hasSize(400);
    assertThat(keelson.root.get(run).ok().get("problems")).isEmpty();
    assertThat(keelson.cycles(run).get(1).get("strategies"))
        .hasSize(100)
        .allSatisfy(each -> assertThat(each.get("outcomes")).hasSize(5));
  }

  @Test
  void aListThatCannotBeRunIsRefused() {
    Function<List<String>, String> refusal =
        symbols -> keelson.tryRun(GUARDED, fields("paper", symbols)).expect(400).toString();

    assertThat(refusal.apply(List.of("ETH_USDT", "ETH_BTC"))).contains("different quote assets");
    assertThat(refusal.apply(List.of("ETH_USDT", "eth/usdt"))).contains("ETH_USDT is given twice");
    assertThat(refusal.apply(List.of("ETH_USDT", "NONE_USDT")))
        .contains("does not trade NONE_USDT");
    assertThat(
            keelson
                .root
                .patch(keelson.startRun(GUARDED, Map.of()), Map.of("symbols", List.of("BTC_USD")))
                .expect(400)
                .toString())
        .contains("wallet is in USDT");
  }

  @Test
  void aBacktestTakesSeveralSymbolsFromAnExchangeOrFromFiles() {
    String file =
        "time,open,high,low,close,volume\n2024-01-01T00:00:00Z,1000,1000,1000,1000,1\n2024-01-01T00:01:00Z,1000,1000,1000,1000,1";
    Stream.of(
            Map.of(
                "scheme",
                GUARDED,
                "candles",
                new TreeMap<>(Map.of("ETH_USDT", file, "SOL_USDT", file))),
            Map.of(
                "scheme",
                "symbols: [ETH_USDT, SOL_USDT]\n" + GUARDED.replace(">= 1000", "> 0"),
                "exchange_id",
                keelson.connect("binance", exchange),
                "limit",
                5))
        .map(body -> keelson.root.post("/engine/backtests", body).ok())
        .forEach(
            result ->
                assertThat(result.get("orders").findValuesAsText("symbol"))
                    .startsWith("ETH_USDT", "SOL_USDT"));
  }
}
