package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static dev.keelson.ledger.Order.Status.PENDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Race;
import dev.keelson.ledger.Order;
import dev.keelson.market.Interval;
import dev.keelson.secret.SecureTokens;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.simulator.Simulator.Right;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KrakenTest extends Bench {
  @Override
  String type() {
    return "kraken";
  }

  private Order amend(Order stop, String quantity, String trigger) {
    return broker().amend(stop, new BigDecimal(quantity), new BigDecimal(trigger));
  }

  @Test
  void queriesWaitForTheCounter() {
    for (int i = 0; i < 25; i++) {
      open().freeQuote(BTC);
    }
    assertThat(now.get() - NOON).as("10 points at 0.33 a second").isBetween(30_000L, 35_000L);
  }

  @Test
  void anOrderDoesNotWaitForTheCounter() {
    for (int i = 0; i < 14; i++) {
      open().freeQuote(BTC);
    }
    assertThat(send(stopAt("29000")).status()).isEqualTo(OPEN);
    assertThat(now.get()).isEqualTo(NOON);
  }

  @Test
  void runsThatShareAKeyShareTheQuestionForOpenOrders() {
    List<Order> open = List.of(send(bid()));
    List<ReportedOrders> brokers = Stream.generate(this::broker).limit(25).toList();

    Race.of(25, i -> brokers.get(i).poll(open));
    assertThat(exchange.count("find")).isEqualTo(1);
  }

  @Test
  void theNonceOfAnEarlierBuildIsCarriedOn() {
    Key key = new Key("nonce#" + SecureTokens.hashOf(Simulator.KEY), "nonce");
    table.put(Item.of(key, NOON + 500, 0L), Expect.ABSENT);
    open().freeQuote(BTC);
    assertThat(table.get(key).orElseThrow().version()).isEqualTo(NOON + 501);
  }

  @Test
  void balancesCountWhatEarnsRewardsAndLeaveOutHolds() {
    exchange.earning.put("USDT", new BigDecimal("900000"));
    exchange.earning.put("BTC", new BigDecimal("0.75"));
    send(bid());

    assertThat(open().freeQuote(BTC)).isEqualByComparingTo("999800");
    assertThat(broker().closableQuantity().orElseThrow()).isEqualByComparingTo("1");
  }

  @Test
  void theLastCandleIsNeverTakenAsClosed() {
    exchange.candleLag = 30_000;
    now.set(NOON + 5000);
    assertThat(open().market(BTC).candles(Interval.M1, NOON, 1).window(NOON, 1).openTime(0))
        .isEqualTo(NOON - 2 * Times.MINUTE);
  }

  @Test
  void aKeyThatCannotSeeClosedOrdersCanStillSell() {
    exchange.rights.remove(Right.CLOSED_ORDERS);
    assertThat(send(sale()).note()).contains("Query closed orders & trades");
    send(sale());
    assertThat(exchange.orders).hasSize(2);
  }

  @Test
  void aStopIsMovedInPlace() {
    Order moved = amend(send(stopAt("29000")), "0.5", "29500");
    assertThat(pollNextMinute(moved)).isEqualTo(moved);
    exchange.move("29500");

    assertThat(pollNextMinute(moved).fill().value()).isEqualByComparingTo("14750");
    assertThat(exchange.orders).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"ERROR_AFTER, 29500,", "ERROR_BEFORE, 29000, Kraken answered 503 without JSON"})
  void anAmendInDoubtGivesWhatTheExchangeHas(Mishap mishap, String trigger, String note) {
    Order stop = send(stopAt("29000"));
    exchange.once("amend", mishap);

    Order after = amend(stop, "1", "29500");
    assertThat(after.price()).isEqualByComparingTo(trigger);
    assertThat(after.note()).isEqualTo(note);
  }

  @Test
  void anAmendThatLandedBeforeACrashIsFoundByTheNextLook() {
    Order saved = send(stopAt("29000"));
    amend(saved, "0.5", "29500");

    Order found = pollNextMinute(saved);
    assertThat(found.quantity()).isEqualByComparingTo("0.5");
    assertThat(found.price()).isEqualByComparingTo("29500");
  }

  @Test
  void aStopThatFillsWhileItIsBeingMovedIsSeenFilled() {
    Order stop = send(stopAt("29000"));
    exchange.move("28900");
    assertThat(amend(stop, "1", "29500").status()).isEqualTo(FILLED);
  }

  @Test
  void anOrderPastThePairsOwnCounterWaits() {
    ReportedOrders broker = broker();
    broker.cancel(Stream.generate(() -> send(broker, bid())).limit(8).toList());
    Order waiting = send(broker, bid());

    assertThat(waiting.status()).isEqualTo(PENDING);
    nextMinute();
    assertThat(send(waiting).status()).isEqualTo(OPEN);
  }
}
