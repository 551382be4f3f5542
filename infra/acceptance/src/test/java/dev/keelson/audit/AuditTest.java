package dev.keelson.audit;

import static dev.keelson.fixture.Engine.NOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Store;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.testkit.LoopbackServer;
import dev.keelson.testkit.Project;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Audits of paper runs on the made-up market. */
class AuditTest extends DeploymentTest {
  private static final String SWINGS =
      """
      strategies:
        enter:
          candle_interval: 1h
          tools:
            - {type: cooldown, duration: 3h}
            - {type: repeater, duration: 2h, trigger: ["close > sma(close, 3)"]}
            - position == 0
          outcomes:
            - {type: order-placer, side: buy, quote_quantity: 1000}
            - {type: value-keeper, context_id: bought, values: {at: last}}
        leave:
          candle_interval: 1h
          tools: [position > 0, "age >= 120 or close < 0.9 * {{outcomes.bought.at}}", last > 0]
          outcomes: [{type: order-placer, side: sell, percent: true, quantity: 100}]
      """;

  private static final String FOLLOWER =
      """
      symbols: ["*_USDT"]
      candle_interval: 5m
      on_signal: true
      tools: [{type: call-matcher, signal: tips}]
      outcomes: [{type: call-follower, quote_quantity: 1000}]
      """;

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private void hours(int count) {
    for (int i = 0; i < count; i++) {
      keelson.tick(Times.floor(keelson.clock.millis(), Times.HOUR) + Times.HOUR);
    }
  }

  private JsonNode audit(String run, String query) {
    JsonNode audit = root.get(run + "/audit" + query).ok();
    assertThat(
            audit
                .at("/gap/parts")
                .valueStream()
                .map(AuditTest::decimal)
                .reduce(BigDecimal.ZERO, BigDecimal::add))
        .isEqualByComparingTo(
            decimal(audit.at("/gap/run_profit"))
                .subtract(decimal(audit.at("/gap/backtest_profit"))));
    return audit;
  }

  private static BigDecimal decimal(JsonNode text) {
    return new BigDecimal(text.asText());
  }

  private static String hour(int afterNoon) {
    return Times.format(NOON + afterNoon * Times.HOUR);
  }

  @Test
  void editingOnlyTheDescriptionKeepsACooldown() {
    String config =
        """
        description: first
        candle_interval: 1h
        tools: [{type: cooldown, duration: 5h}]
        outcomes: [{type: order-placer, side: buy, quote_quantity: 100}]
        """;
    String run = keelson.startRun(config, Map.of());
    hours(2);
    root.patch(
            "/engine/configs/" + root.get(run).ok().get("config_id").asText(),
            Map.of("scheme", config.replace("first", "second")))
        .ok();
    root.patch(run, Map.of("config_version", 2)).ok();
    hours(6);

    JsonNode audit = audit(run, "");

    assertThat(keelson.orders(run)).hasSize(2);
    assertThat(audit.get("different")).isEmpty();
    assertThat(
            decimal(audit.at("/gap/run_profit"))
                .subtract(decimal(audit.at("/gap/backtest_profit")))
                .abs())
        .isLessThan(new BigDecimal("0.1"));
  }

  @Test
  void thePartsOfARunsPnlAddUpToItsEquityLessItsBudget() {
    String run = keelson.startRun(SWINGS, Map.of());
    for (int hour = 0; hour < 12; hour++) {
      hours(1);
      JsonNode shown = root.get(run).ok();

      assertThat(
              shown
                  .get("pnl")
                  .valueStream()
                  .map(AuditTest::decimal)
                  .reduce(BigDecimal.ZERO, BigDecimal::add))
          .isEqualByComparingTo(
              decimal(shown.get("equity")).subtract(decimal(shown.get("budget"))));
    }
    assertThat(decimal(root.get(run).ok().at("/pnl/closed_trades"))).isNotZero();
  }

  @Test
  void anUndisturbedRunOfTwoSymbolsHasNoDifferentCycleFromItsStartOrFromLater() {
    Map<String, Object> fields = new HashMap<>(Map.of("symbols", List.of("BTC_USDT", "ETH_USDT")));
    fields.put("symbol", null);
    String run = keelson.startRun(SWINGS, fields);
    hours(24);
    keelson.table.reset();

    JsonNode whole = audit(run, "");
    JsonNode early = audit(run, "?to=" + hour(10));
    JsonNode late = audit(run, "?from=" + hour(10));

    assertThat(keelson.table.writes).hasValue(0);
    assertThat(keelson.orders(run).size()).isGreaterThan(6);
    assertThat(Stream.of(whole, early, late).map(each -> each.get("cycles").asInt()))
        .containsExactly(24, 11, 13);
    for (JsonNode audit : List.of(whole, early, late)) {
      assertThat(audit.get("different")).isEmpty();
      assertThat(audit.get("notes")).isEmpty();
      assertThat(
              Stream.of("missed_cycles", "refused_or_late_orders", "manual_actions")
                  .map(part -> audit.at("/gap/parts/" + part).asText()))
          .containsOnly("0");
      assertThat(decimal(audit.at("/gap/parts/rest")).abs()).isLessThan(new BigDecimal("0.1"));
    }
    assertThat(decimal(early.at("/gap/run_profit")).add(decimal(late.at("/gap/run_profit"))))
        .isEqualByComparingTo(decimal(whole.at("/gap/run_profit")));
    JsonNode backtest =
        root.post(
                "/engine/backtests",
                Map.of(
                    "scheme",
                    SWINGS,
                    "exchange_id",
                    root.get(run).ok().get("exchange_id"),
                    "symbols",
                    fields.get("symbols"),
                    "from",
                    hour(-1),
                    "limit",
                    100))
            .ok();
    assertThat(decimal(whole.at("/gap/backtest_profit")).add(BigDecimal.valueOf(10_000)))
        .isEqualByComparingTo(decimal(backtest.get("final_equity")));
  }

  @Test
  void takesTheTickerAndAServersAnswersFromTheReportsAndSaysSo() throws IOException {
    String config =
        """
        candle_interval: 1h
        tools: [{type: custom, url: "http://127.0.0.1:%d/"}, ask > 0]
        outcomes: [{type: order-placer, side: buy, quantity: 0.01}]
        """;
    AtomicInteger asked = new AtomicInteger();
    LoopbackServer server =
        new LoopbackServer(
            (request, exchange) -> {
              byte[] body =
                  ("{\"permit\": " + (asked.incrementAndGet() == 2) + "}").getBytes(UTF_8);
              exchange.sendResponseHeaders(asked.get() == 3 ? 500 : 200, body.length);
              exchange.getResponseBody().write(body);
            });
    try (server) {
      String run = keelson.startRun(config.formatted(server.url().getPort()), Map.of());
      hours(3);

      JsonNode audit = audit(run, "");

      assertThat(asked).hasValue(3);
      assertThat(audit.get("different")).isEmpty();
      assertThat(
              audit
                  .get("from_reports")
                  .valueStream()
                  .map(each -> each.get("what").asText() + " " + each.get("cycles")))
          .containsExactly("ticker 3", "custom_server 3", "outcomes 1");
    }
  }

  @Test
  void followsVersionsOfTheConfigAndCountsAStopAndAnAdjustmentAsManual() {
    String run = keelson.startRun(Deployment.BUYER, Map.of("fee", "0"));
    hours(2);
    String config = "/engine/configs/" + root.get(run).ok().get("config_id").asText();
    root.patch(
            config,
            Map.of(
                "scheme",
                Deployment.BUYER.replace(
                    "{type: placeholder, context_id: p, permit: true}", "position < 1")))
        .ok();
    root.patch(run, Map.of("config_version", 2)).ok();
    hours(1);
    root.post(run + "/stop", "").ok();
    hours(2);
    root.post(run + "/start", "").ok();
    hours(1);
    root.post(run + "/adjust", Map.of("position", "0", "reason", "sold by hand")).ok();
    hours(2);

    JsonNode audit = audit(run, "");

    assertThat(audit.get("cycles").asInt()).isEqualTo(6);
    assertThat(audit.get("different")).isEmpty();
    assertThat(audit.get("notes")).isEmpty();
    assertThat(audit.at("/gap/parts/manual_actions").asText()).isNotEqualTo("0");
    assertThat(
            Stream.of("missed_cycles", "rest").map(part -> audit.at("/gap/parts/" + part).asText()))
        .containsOnly("0");
    assertThat(root.get(run + "/trades").ok().findValuesAsText("reason"))
        .containsExactly("adjusted");
  }

  @Test
  void readsEachStoredSignalAgainInItsOwnCycle() {
    String url =
        root.post("/scouts/signals", Map.of("name", "tips")).expect(201).get("url").asText();
    String run =
        keelson.startRun(
            """
            candle_interval: 1h
            on_signal: true
            tools: [{type: signal-matcher, signal: tips, patterns: [buy], condition: {type: constant, operator: greater-than, target: 0}}]
            outcomes: [{type: order-placer, side: buy, quantity: 0.01}]
            """,
            Map.of());
    for (String text : List.of("buy one", "wait", "buy two")) {
      hours(1);
      keelson.pass(7 * Times.MINUTE);
      assertThat(keelson.anonymous.post(url.substring(url.indexOf("/webhooks/")), text).status())
          .isLessThan(300);
      keelson.deliver();
    }
    hours(2);

    for (String query : List.of("", "?from=" + hour(1))) {
      JsonNode audit = audit(run, query);
      assertThat(audit.get("different")).isEmpty();
      assertThat(
              Stream.of("missed_cycles", "rest")
                  .map(part -> audit.at("/gap/parts/" + part).asText()))
          .containsOnly("0");
    }
    assertThat(keelson.orders(run)).hasSize(2);
  }

  @Test
  void takesOnTheMarketsOfAWildcardsCallsAsTheRunDid() {
    String url =
        root.post("/scouts/signals", Map.of("name", "tips")).expect(201).get("url").asText();
    Map<String, Object> fields = new HashMap<>();
    fields.put("symbol", null);
    String run = keelson.startRun(FOLLOWER, fields);
    for (String coin : List.of("BTC", "ETH")) {
      keelson.minutes(7);
      keelson.pass(5000);
      double price =
          new DemoMarket(new Symbol(coin, "USDT")).ticker(TickerField.LAST, keelson.clock.millis());
      keelson.anonymous.post(
          url.substring(url.indexOf("/webhooks/")),
          "%s/USDT buy\nEntry %d\nTP %d\nSL %d"
              .formatted(coin, (long) (price * 1.01), (long) (price * 1.1), (long) (price * 0.9)));
      keelson.deliver();
    }
    keelson.minutes(12);

    assertThat(keelson.orders(run).findValuesAsText("status")).containsExactly("filled", "filled");
    for (String query : List.of("", "?from=" + Times.format(NOON + 11 * Times.MINUTE))) {
      JsonNode audit = audit(run, query);
      assertThat(audit.get("different")).isEmpty();
      assertThat(audit.get("notes")).isEmpty();
      assertThat(audit.at("/gap/backtest_profit").asText()).isNotEqualTo("0");
      assertThat(decimal(audit.at("/gap/parts/rest")).abs()).isLessThan(new BigDecimal("0.1"));
    }
  }

  @Test
  void keepsAMarketForTheCycleThatFindsItsPositionClosed() {
    String url =
        root.post("/scouts/signals", Map.of("name", "tips")).expect(201).get("url").asText();
    String run = keelson.startRun(FOLLOWER, Map.of("symbols", List.of("*_USDT")));
    keelson.minutes(1);
    keelson.pass(5000);
    keelson.anonymous.post(
        url.substring(url.indexOf("/webhooks/")),
        Map.of("symbol", "BTCUSDT", "side", "long", "targets", List.of("0.1%"), "stop", "0.1%"));
    keelson.deliver();
    hours(2);

    assertThat(root.get(run + "/trades").ok().get("trades")).hasSize(1);
    assertThat(audit(run, "").get("different")).isEmpty();
  }

  @Test
  void aGridOnMinutesTradesAsItsBacktestDoes() throws IOException {
    String grid = grid().replace("1h", "1m").replace("step: 0.01", "step: 0.001");
    String run = keelson.startRun(grid, Map.of());
    keelson.minutes(30);

    JsonNode audit = audit(run, "");

    assertThat(keelson.orders(run).findValuesAsText("status"))
        .filteredOn("filled"::equals)
        .hasSizeGreaterThan(3);
    assertThat(audit.at("/gap/parts").valueStream().map(JsonNode::asText)).containsOnly("0");
    assertThat(audit.get("notes")).isEmpty();
  }

  /** At 13:55 a minute reaches its first sale's limit, which that hour's made-up high does not. */
  @Test
  void saysWhenALimitFilledOtherwiseInTheBacktestsLongerCandles() throws IOException {
    String run = keelson.startRun(grid(), Map.of());
    hours(5);

    JsonNode audit = audit(run, "");

    assertThat(audit.get("different")).isEmpty();
    assertThat(audit.at("/gap/parts/rest").asText()).isNotEqualTo("0");
    assertThat(audit.get("notes")).singleElement().asString().contains("It sees candles of 1h");
    JsonNode backtest =
        root.post(
                "/engine/backtests",
                Map.of(
                    "scheme",
                    grid(),
                    "exchange_id",
                    root.get(run).ok().get("exchange_id"),
                    "symbol",
                    "BTC_USDT",
                    "from",
                    hour(-1)))
            .ok();
    assertThat(decimal(audit.at("/gap/backtest_profit")).add(BigDecimal.valueOf(10_000)))
        .isEqualByComparingTo(decimal(backtest.get("final_equity")));
  }

  private static String grid() throws IOException {
    return Files.readString(Project.file("examples/grid.yaml"));
  }

  @Test
  void pagesALongRangeAndSaysWhichReportsHaveExpired() {
    String run = keelson.startRun(SWINGS, Map.of());
    hours(2);
    keelson.pass(70 * Times.DAY);
    root = keelson.anonymous.holding(keelson.logInAsRoot());
    hours(2);

    JsonNode first = audit(run, "?from=" + hour(-5));
    JsonNode second = audit(run, "?from=" + first.get("next_from").asText());

    assertThat(first.get("expired_before").asText()).isEqualTo(hour(40 * 24 + 3));
    assertThat(first.at("/notes/0").asText()).contains("have expired");
    assertThat(second.get("from")).isEqualTo(first.get("to"));
    assertThat(second.get("next_from").isNull()).isTrue();
    assertThat(second.get("cycles").asInt()).isEqualTo(2);
    assertThat(audit(run, "").get("expired_before").isNull()).isTrue();
    assertThat(root.get(run + "/audit?from=" + hour(2) + "&to=" + hour(1)).faults())
        .containsExactly("to");
    assertThat(root.get(run + "/audit?from=yesterday").faults()).containsExactly("from");
  }

  @Test
  void listsClosedTradesAndKeepsAStrategysNameTextInTheFiles() {
    String run = keelson.startRun(SWINGS.replace("leave:", "-A1:"), Map.of());
    assertThat(audit(run, "").get("cycles").asInt()).isZero();
    hours(16);

    JsonNode newest = root.get(run + "/trades?limit=1").ok();
    JsonNode all = root.get(run + "/trades").ok().get("trades");
    JsonNode sale =
        keelson
            .orders(run)
            .valueStream()
            .filter(order -> order.get("side").asText().equals("sell"))
            .findFirst()
            .orElseThrow();

    assertThat(newest.at("/trades/0/exit")).isEqualTo(sale.get("price"));
    assertThat(
            root.get(run + "/trades?limit=1&cursor=" + newest.get("next_cursor").asText())
                .ok()
                .at("/trades/0"))
        .isEqualTo(all.get(1));
    assertThat(lines(run + "/trades.csv"))
        .hasSize(all.size() + 1)
        .last()
        .asString()
        .endsWith("," + all.at("/0/profit_percent").asText() + ",'-A1");
    assertThat(lines(run + "/orders.csv"))
        .hasSize(keelson.orders(run).size() + 1)
        .element(2)
        .asString()
        .contains(",sell,market,filled,", ",'-A1,");
  }

  private List<String> lines(String path) {
    return new String(Base64.getDecoder().decode(root.get(path).text()), UTF_8).lines().toList();
  }
}
