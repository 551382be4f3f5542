package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.fixture.TelegramTest;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Calls on the Kraken simulator, where a target or a close has to take its coins from the stop. */
class KrakenCallsTest extends TelegramTest {
  private static final long CHAT = -1001;
  private static final String LEVELS = " long\nEntry: 98 - 100\nTP: 105, 110\nStop: 95";
  private static final String CONFIG =
      """
      symbols: ["*_USDT"]
      candle_interval: 1h
      on_signal: true
      tools: [{type: call-matcher, chatrooms: [-1001], usernames: ["*"]}]
      outcomes: [{type: call-follower, quote_quantity: 1960}]
      """;

  private final List<Pair> pairs = new ArrayList<>();
  private Simulator exchange;
  private String run;

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  @BeforeEach
  void open() {
    keelson.clock.set(Engine.NOON);
    exchange = Simulator.of("kraken", keelson.clock);
  }

  @AfterEach
  void close() {
    exchange.close();
  }

  @Test
  void aKeyThatMayNoLongerTradeLeavesTheStopResting() {
    follow("SOL");
    minuteAt("99");
    exchange.rights.remove(Simulator.Right.TRADE);
    minuteAt("106");
    keelson.minutes(1);

    assertEachHoldsUnderItsStop("9.8");
    assertThat(root.get(run).ok().get("error").asText()).contains("Create & modify orders");

    exchange.rights.add(Simulator.Right.TRADE);
    keelson.minutes(1);
    assertEachHoldsUnderItsStop("4.9");
    assertThat(root.get(run).ok().get("error").isNull()).isTrue();
  }

  @Test
  void moreTargetsAtOnceThanTheKeyHasCallsForLeaveNoCoinWithoutItsStop() {
    follow("SOL", "ADA", "XRP", "DOT", "LINK", "AVAX", "ATOM", "LTC", "UNI", "NEAR");
    minuteAt("99");
    for (int minute = 0; minute < 4; minute++) {
      minuteAt("106");
      pairs.forEach(pair -> assertThat(stopped(pair)).isEqualByComparingTo(held(pair)));
    }
    assertEachHoldsUnderItsStop("4.9");
  }

  @Test
  void whatFillsAsItIsCancelledGetsItsStopAndACloseSellsIt() {
    follow("SOL");
    Pair sol = pairs.get(0);
    exchange.mishaps =
        call -> {
          if (call.equals("cancel")) {
            exchange.glide(sol, new BigDecimal("99"));
          }
          return Mishap.NONE;
        };
    replyToFirst(2, "cancel");
    assertEachHoldsUnderItsStop("9.8");
    assertThat(exchange.open(sol)).hasSize(1);

    replyToFirst(3, "close");
    assertThat(held(sol)).isZero();
    assertThat(exchange.open(sol)).isEmpty();
  }

  @Test
  void aPartFillTooSmallToSellEndsWithItsEntriesAndBlocksNoLaterCall() {
    follow("SOL");
    Pair sol = pairs.get(0);
    exchange.fill(exchange.open(sol).get(0), new BigDecimal("0.02"), new BigDecimal("100"));
    keelson.minutes(1);
    replyToFirst(2, "cancel");
    assertThat(root.get(run).ok().get("error").isNull()).isTrue();

    say(CHAT, 3, "ann", "#SOL" + LEVELS);
    minuteAt("99");
    assertEachHoldsUnderItsStop("9.82");
  }

  /** Each coin is at 101, and gets a call whose first entry is for 9.8. */
  private void follow(String... coins) {
    List.of(coins).forEach(coin -> pairs.add(exchange.list(coin + "_USDT", "101")));
    String exchangeId = keelson.connect("kraken", exchange);
    run =
        keelson.startRun(
            CONFIG,
            Map.of(
                "exchange_id",
                exchangeId,
                "symbols",
                List.of("*_USDT"),
                "budget",
                "50000",
                "mode",
                "live"));
    for (int i = 0; i < coins.length; i++) {
      say(CHAT, i + 1, "ann", "#" + coins[i] + LEVELS);
    }
  }

  private void replyToFirst(int id, String text) {
    keelson.pass(1000);
    ObjectNode post = BotServer.post(CHAT, id, "ann", text, keelson.clock.millis());
    post.withObject("/message/reply_to_message").put("message_id", 1);
    update(post).ok();
    keelson.deliver();
  }

  private void minuteAt(String price) {
    pairs.forEach(pair -> exchange.glide(pair, new BigDecimal(price)));
    keelson.minutes(1);
  }

  private void assertEachHoldsUnderItsStop(String quantity) {
    for (Pair pair : pairs) {
      assertThat(held(pair)).isEqualByComparingTo(quantity);
      assertThat(stopped(pair)).isEqualByComparingTo(quantity);
    }
  }

  private BigDecimal held(Pair pair) {
    return exchange.balances.get(pair.symbol.base());
  }

  private BigDecimal stopped(Pair pair) {
    return exchange.open(pair).stream()
        .filter(order -> order.stop != null)
        .map(Book.Entry::remaining)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
