package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.CANCELLED;
import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenOrdersTest extends OnBothExchanges {
  private List<Order> bids(int count) {
    ReportedOrders broker = broker();
    return Stream.generate(() -> send(broker, bid())).limit(count).toList();
  }

  @Test
  void twentyFiveOpenOrdersAreFollowedInOneRequestAndComeBackUnchanged() {
    List<Order> open = bids(25);
    exchange.calls.clear();

    assertThat(pollNextMinute(open)).isEqualTo(open).allMatch(order -> order.status() == OPEN);
    assertThat(exchange.count("find")).isEqualTo(1);
  }

  @Test
  void twentyFiveAreCancelledWithinOneCycle() {
    List<Order> open = bids(25);
    exchange.fill(exchange.orders.get(3), new BigDecimal("0.004"), new BigDecimal("20000"));
    nextMinute();

    List<Order> ended = broker().cancel(open);
    assertThat(ended).allMatch(order -> order.status() == CANCELLED);
    assertThat(ended.get(3).fill().quantity()).isEqualByComparingTo("0.004");
  }

  @Test
  void oneThatTheUserCancelledOnTheSiteIsSeenCancelled() {
    Order open = send(bid());
    exchange.cancel(exchange.orders.get(0));
    assertThat(pollNextMinute(open).status()).isEqualTo(CANCELLED);
  }

  @Test
  void oneThatTheExchangeNoLongerKnowsIsNotedAndHidesNoOthersFill() {
    List<Order> open = bids(3);
    exchange.forget(exchange.orders.get(1));
    exchange.move("19000");
    now.addAndGet(Times.MINUTE);

    List<Order> followed = pollNextMinute(open);
    assertThat(followed).extracting(Order::status).containsExactly(FILLED, OPEN, FILLED);
    assertThat(followed.get(1).note()).contains("no longer knows");
    assertThat(pollNextMinute(followed.get(1))).isEqualTo(followed.get(1));
  }

  @Test
  void thoseThatAreTooNewToBeFoundAreNoProblem() {
    exchange.lookUpLag = 90_000;
    assertThat(pollNextMinute(bids(25))).allMatch(order -> order.note() == null);
  }

  @Test
  void aCancelThatFailsLeavesItOpenWithTheReason() {
    Order open = send(bid());
    exchange.once("cancel", Mishap.ERROR_BEFORE);

    Order after = broker().cancel(open);
    assertThat(after.status()).isEqualTo(OPEN);
    assertThat(after.note()).contains("503");
  }

  @Test
  void sellableLeavesOutWhatRestingSalesLock() {
    ReportedOrders broker = broker();
    assertThat(broker.closableQuantity().orElseThrow()).isEqualByComparingTo("1");
    Order resting = send(broker, pending(Side.SELL, Order.Kind.LIMIT, "0.3", "40000"));
    assertThat(broker.closableQuantity().orElseThrow()).isEqualByComparingTo("0.7");
    broker.cancel(resting);
    assertThat(broker.closableQuantity().orElseThrow()).isEqualByComparingTo("1");

    exchange.once("balance", Mishap.ERROR_BEFORE);
    assertThat(broker().closableQuantity()).isEmpty();
  }
}
