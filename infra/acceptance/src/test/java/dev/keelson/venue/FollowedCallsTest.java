package dev.keelson.venue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.Source;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.fixture.TelegramTest;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.message.Channel;
import dev.keelson.message.ChatExport;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.storage.StorageException;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.testkit.Effort;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live run on {@code *_USDT}, from Telegram's webhook to a simulated exchange. */
class FollowedCallsTest extends TelegramTest {
  private static final long CHAT = -1001;
  private static final String CONFIG =
      """
      symbols: ["*_USDT"]
      strategies:
        follow:
          candle_interval: 1m
          every: 1h
          on_signal: true
          tools: [{type: call-matcher, chatrooms: [-1001], usernames: ["*"], signal: calls, max_age: 5m}]
          outcomes: [{type: call-follower, quote_quantity: 1960, move_stop: break-even}]
      """;
  private static final String SOL = "#SOL long\nEntry: 98 - 100\nTargets: 105, 110\nStop: 95";
  private static final String ETH = "ETH/USDT buy\nEntry 2000\nTP 2100\nSL 1900";

  /** SOL fills both entries, reaches a target and falls back. ETH fills, and reaches its one. */
  private static final List<String> SOL_PRICES =
      List.of("101", "99", "97", "106", "104", "98.5", "98.5");

  private static final List<String> ETH_PRICES =
      List.of("2010", "1990", "1990", "2050", "2110", "2110", "2110");

  private Simulator exchange;
  private Pair sol;
  private Pair eth;
  private String run;

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private void start(String type) {
    keelson.clock.set(Engine.NOON);
    exchange = Simulator.of(type, keelson.clock);
    exchange.fee = BigDecimal.ZERO;
    sol = exchange.list("SOL_USDT", SOL_PRICES.get(0));
    eth = exchange.list("ETH_USDT", ETH_PRICES.get(0));
    Map<String, String> body =
        Map.of(
            "config_id",
            keelson.createConfig(CONFIG),
            "exchange_id",
            keelson.connect(type, exchange),
            "budget",
            "10000",
            "mode",
            "live");
    run = "/engine/runs/" + root.post("/engine/runs", body).createdId();
  }

  @AfterEach
  void close() {
    exchange.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void callsGoFromTheWebhookToTheirCloseThroughAKillAndTheBacktestEndsThemAlike(String type)
      throws IOException {
    start(type);
    keelson.table.intercept(
        (number, write) -> {
          if (!exchange.orders.isEmpty()) {
            throw new StorageException("killed");
          }
          return write.getAsBoolean();
        });
    say(CHAT, 1, "ann", SOL);
    assertThat(exchange.orders).hasSize(1);
    keelson.table.reset();
    say(CHAT, 2, "ann", ETH);
    keelson.minutes(3);
    assertThat(entries(sol)).containsExactly("9.8 at 100", "10 at 98");
    assertThat(entries(eth)).containsExactly("0.98 at 2000");

    for (int i = 1; i < SOL_PRICES.size(); i++) {
      exchange.glide(sol, new BigDecimal(SOL_PRICES.get(i)));
      exchange.glide(eth, new BigDecimal(ETH_PRICES.get(i)));
      keelson.minutes(1);
      if (SOL_PRICES.get(i).equals("106")) {
        assertThat(exchange.open(sol).stream().filter(order -> order.stop != null))
            .singleElement()
            .satisfies(
                stop ->
                    assertThat(stop.stop.doubleValue())
                        .isCloseTo(1960 / 19.8, Offset.offset(0.11)));
      }
    }

    assertThat(entries(sol)).hasSize(2);
    assertThat(exchange.orders).noneMatch(Book.Entry::isOpen);
    assertThat(exits("SOL_USDT")).containsExactly("target", "stop");
    assertThat(exits("ETH_USDT")).containsExactly("target");
    JsonNode calls = backtest().get("calls");
    assertThat(calls.findValuesAsText("result")).containsExactly("stopped", "closed");
    assertThat(calls.findValuesAsText("targets_hit")).containsExactly("1", "1");
    // Half of SOL gains 105 - 1960 / 19.8 each, and ETH gains 100.
    double profit = 9.9 * 105 - 980 + 98;
    assertThat(calls.at("/0/profit").asDouble() + calls.at("/1/profit").asDouble())
        .isCloseTo(profit, Offset.offset(0.01));
    // Kraken's targets do not rest, and sell at the next minute's 106 and 2110.
    double overshoot = type.equals("kraken") ? 9.9 * 1 + 0.98 * 10 : 0;
    assertThat(root.get(run).ok().get("profit").asDouble())
        .isCloseTo(profit + overshoot, Offset.offset(2.0));
  }

  @Test
  void noCrashLosesAnEntryOrFollowsACallTwice() {
    start("binance");
    int stride = Effort.of(3, 1);
    int calls = 0;
    for (int moment = 0; ; moment += stride) {
      keelson.pass(1000);
      update(BotServer.post(CHAT, 10 * ++calls, "ann", SOL, keelson.clock.millis())).ok();
      keelson.table.failAt(1 + moment / 2, moment % 2 == 1, true);
      keelson.deliver();
      boolean crashed = keelson.table.writes.get() > moment / 2;
      keelson.table.reset();
      for (int i = 0; i < 9 && (i < 3 || exchange.open(sol).size() < 2); i++) {
        keelson.minutes(1);
      }
      assertThat(exchange.open(sol)).as("moment " + moment).hasSize(2);
      reply(10 * calls + 1, 10 * calls, 7, "cancel");
      say(CHAT, 10 * calls + 2, "ann", "Good morning");
      assertThat(exchange.open(sol)).isEmpty();
      assertThat(exchange.orders).hasSize(2 * calls);
      if (!crashed) {
        break;
      }
    }
    assertThat(calls).isGreaterThan(12 / stride);
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void onlyItsSendersReplyClosesACallNoForwardRevivesItAndItsMarketLeaves(String type) {
    start(type);
    say(CHAT, 1, "ann", SOL);
    exchange.glide(sol, new BigDecimal("99"));
    keelson.minutes(1);
    reply(2, 1, 8, "close");
    reply(3, 99, 7, "close");
    assertThat(exchange.balances.get("SOL")).isEqualByComparingTo("9.8");

    reply(4, 1, 7, "Close!");

    assertThat(exchange.balances.get("SOL")).isZero();
    assertThat(exchange.open(sol)).isEmpty();
    assertThat(exits("SOL_USDT")).containsExactly("close");
    ObjectNode again = BotServer.post(CHAT, 5, "ann", SOL, keelson.clock.millis());
    again.withObject("/message/forward_origin").put("date", Engine.NOON / 1000 + 1);
    update(again).ok();
    keelson.minutes(5);
    assertThat(root.get(run + "/calls").ok().at("/calls/0/code").asText()).isEqualTo("repeated");
    say(CHAT, 6, "ann", "Good night");
    assertThat(keelson.cycles(run).get(0).findValuesAsText("symbol")).containsExactly("*_USDT");
    assertThat(root.get(run).ok().get("error").isNull()).isTrue();
  }

  @Test
  void eachRefusalIsListedOnceWithItsReason() {
    start("binance");
    List<String> messages =
        List.of(
            SOL,
            SOL,
            "#DOGE long\nEntry: 0.1\nTarget: 0.11\nStop: 0.09",
            "#ETH short\nEntry: 2010\nTarget: 1900\nStop: 2100",
            "#ETH long\nEntry: 2000\nTarget: 2100\nStop: 2300",
            "#ETH long\nEntry: 2100\nTarget: 2200\nStop: 2050",
            "#ETH long\nEntry: 1900\nTarget: 2000\nStop: 1850",
            "#ETH long\nEntry: 1700\nTarget: 2200\nStop: 1600",
            "#ETH long\nEntry: 2000\nTarget: 2200",
            "ETH/BTC long\nEntry: 0.05\nTarget: 0.06\nStop: 0.04");
    for (int i = 0; i < messages.size(); i++) {
      keelson.pass(1000);
      update(BotServer.post(CHAT, i + 1, "ann", messages.get(i), keelson.clock.millis())).ok();
    }
    keelson.deliver();
    ObjectNode forwarded = BotServer.post(CHAT, 11, "ann", ETH, keelson.clock.millis());
    forwarded
        .withObject("/message/forward_origin")
        .put("date", (keelson.clock.millis() - Times.HOUR) / 1000);
    update(forwarded).ok();
    keelson.minutes(1);

    List<JsonNode> calls =
        root.get(run + "/calls")
            .ok()
            .get("calls")
            .valueStream()
            .sorted(Comparator.comparingInt(call -> call.get("message_id").asInt()))
            .toList();
    assertThat(calls.stream().map(call -> call.get("code").asText()))
        .containsExactly(
            "null",
            "already_open",
            "no_market",
            "no_shorts",
            "unclear",
            "stop_passed",
            "target_passed",
            "too_far",
            "no_stop",
            "not_traded",
            "too_old");
    assertThat(calls.get(2).get("reason").asText())
        .isEqualTo("the exchange does not list DOGE_USDT");
    assertThat(exchange.orders).hasSize(2);
    assertThat(root.get(run).ok().get("error").isNull()).isTrue();
  }

  @Test
  void aCallWaitsForAnExchangeThatIsDownAndAnAlertsJsonIsACall() {
    start("binance");
    String url =
        root.post("/scouts/signals", Map.of("name", "calls")).expect(201).get("url").asText();
    exchange.down(true);
    keelson
        .anonymous
        .post(
            url.substring(url.indexOf("/webhooks")),
            Map.of("symbol", "ETHUSDT", "side", "long", "targets", List.of("3%"), "stop", "2%"))
        .ok();
    keelson.deliver();
    assertThat(root.get(run).ok().get("error").asText()).contains("ETH_USDT");
    exchange.down(false);
    keelson.minutes(2);

    assertThat(exchange.balances.get("ETH").doubleValue())
        .isCloseTo(1960 / 2010.0, Offset.offset(0.001));
    assertThat(root.get(run + "/calls").ok().get("calls").findValuesAsText("taken"))
        .containsExactly("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void aCloseAlsoEndsWhatAnEntryBuysWhileItsCancelFails(String type) {
    start(type);
    say(CHAT, 1, "ann", SOL);
    exchange.mishaps = call -> call.equals("cancel") ? Mishap.ERROR_BEFORE : Mishap.NONE;
    reply(2, 1, 7, "close");
    exchange.glide(sol, new BigDecimal("99"));
    exchange.mishaps = call -> Mishap.NONE;
    keelson.minutes(1);

    assertThat(exchange.balances.get("SOL")).isZero();
    assertThat(exits("SOL_USDT")).containsExactly("close");
    assertThat(exchange.open(sol)).isEmpty();
  }

  @Test
  void theWildcardItselfHasNoPositionToAdjust() {
    start("binance");
    root.post(run + "/adjust", Map.of("position", 1, "reason", "a slip")).expect(400);
  }

  private void reply(int id, int to, int sender, String text) {
    keelson.pass(1000);
    ObjectNode post = BotServer.post(CHAT, id, "ann", text, keelson.clock.millis());
    post.withObject("/message/from").put("id", sender);
    post.withObject("/message/reply_to_message").put("message_id", to);
    update(post).ok();
    keelson.deliver();
  }

  private List<String> entries(Pair pair) {
    return exchange.orders.stream()
        .filter(order -> order.buy && order.pair.equals(pair))
        .map(order -> Decimals.plain(order.quantity) + " at " + Decimals.plain(order.limit))
        .toList();
  }

  private List<String> exits(String symbol) {
    return keelson
        .orders(run)
        .valueStream()
        .filter(order -> order.get("symbol").asText().equals(symbol))
        .filter(
            order ->
                order.get("side").asText().equals("sell")
                    && order.get("filled_quantity").asDouble() > 0)
        .sorted(Comparator.comparing(order -> order.get("filled_at").asText()))
        .map(order -> order.get("reason").asText())
        .toList();
  }

  private static JsonNode backtest() throws IOException {
    List<Message> messages =
        Stream.of(SOL, ETH)
            .map(
                text -> {
                  int id = text.equals(SOL) ? 1 : 2;
                  long time = Engine.NOON + 1000L * id;
                  return new Message(
                      text, time, time, "ann", text, null, new Post(id, "7", null, null, false));
                })
            .toList();
    return Backtest.run(
            new Scenario(
                ConfigReader.read(CONFIG),
                List.of(track("ETH_USDT", ETH_PRICES), track("SOL_USDT", SOL_PRICES)),
                BigDecimal.valueOf(10_000),
                Limits.NONE,
                new ChatExport(Channel.telegram(CHAT), messages, 0),
                Spread.NONE))
        .toJson();
  }

  /** The first price stands from a minute before noon until three after. */
  private static Track track(String symbol, List<String> prices) throws IOException {
    StringBuilder csv = new StringBuilder("time,open,high,low,close,volume\n");
    for (int i = 0; i < prices.size() + 3; i++) {
      BigDecimal open = new BigDecimal(prices.get(Math.max(0, i - 4)));
      BigDecimal close = new BigDecimal(prices.get(Math.max(0, i - 3)));
      csv.append(
          "%s,%s,%s,%s,%s,1\n"
              .formatted(
                  Times.format(Engine.NOON + (i - 1) * Times.MINUTE),
                  open,
                  open.max(close),
                  open.min(close),
                  close));
    }
    Candles candles =
        CandleFile.read(Source.of(csv.toString().getBytes(UTF_8)), Hints.NONE).candles();
    return new Track(
        Symbol.parse(symbol),
        candles,
        0,
        Terms.of(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO));
  }
}
