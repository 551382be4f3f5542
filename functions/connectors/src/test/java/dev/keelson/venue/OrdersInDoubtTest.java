package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static dev.keelson.ledger.Order.Status.PENDING;
import static dev.keelson.ledger.Order.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrdersInDoubtTest extends OnBothExchanges {
  private Order lose(Order pending, Mishap mishap) {
    exchange.once("place", mishap);
    Order sent = send(pending);
    assertThat(sent.status()).isEqualTo(UNKNOWN);
    return sent;
  }

  /** Gives the minutes that it took. */
  private int followUntil(Order.Status status, Order order) {
    for (int minutes = 1; minutes <= 15; minutes++) {
      order = pollNextMinute(order);
      if (order.status() != UNKNOWN) {
        assertThat(order.status()).isEqualTo(status);
        return minutes;
      }
    }
    throw new AssertionError("it is still unknown");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16, 59})
  void anOrderLostInA503IsPendingWithinTwoMinutes(int second) {
    now.set(NOON + second * 1000L);
    followUntil(PENDING, lose(sale(), Mishap.ERROR_BEFORE));
    assertThat(now.get() - NOON - second * 1000L).isLessThan(2 * Times.MINUTE);
  }

  @Test
  void anOrderRefusedAsADuplicateIsLookedUpAndNotRejected() {
    Order intent = intent(broker(), bid());
    broker().place(intent);

    Order again = broker().place(intent);

    assertThat(again.status()).isIn(UNKNOWN, OPEN);
    assertThat(pollNextMinute(again).status()).isEqualTo(OPEN);
    assertThat(exchange.count("place")).isEqualTo(2);
    assertThat(exchange.orders).hasSize(1);
  }

  @Test
  void theRunsOwnTradesJustBeforeDoNotHoldItUp() {
    send(pending(Side.BUY, Order.Kind.MARKET, "0.1", "30000"));
    send(sale());
    assertThat(followUntil(PENDING, lose(sale(), Mishap.ERROR_BEFORE))).isEqualTo(1);
  }

  @Test
  void theBalanceShowsATradeThatLookUpsStillMiss() {
    exchange.lookUpLag = 8 * Times.MINUTE;
    assertThat(followUntil(FILLED, lose(sale(), Mishap.ERROR_AFTER))).isEqualTo(8);
  }

  @Test
  void lockedCoinsShowARestingOrderThatLookUpsStillMiss() {
    exchange.lookUpLag = 8 * Times.MINUTE;
    assertThat(followUntil(OPEN, lose(bid(), Mishap.ERROR_AFTER))).isEqualTo(8);
  }

  @Test
  void anotherRunsBuyOfTheSameSizeDoesNotHideTheSale() {
    exchange.feesInBnb = true;
    exchange.lookUpLag = 5 * Times.MINUTE;
    Order sale = lose(sale(), Mishap.ERROR_AFTER);
    exchange.lookUpLag = 0;
    send(pending(Side.BUY, Order.Kind.MARKET, "0.1", "30000"));

    assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("1");
    assertThat(followUntil(FILLED, sale)).isEqualTo(5);
  }

  @Test
  void whereTheUserMovedCoinsMeanwhileItTakesTenMinutesOfMisses() {
    Order sale = lose(sale(), Mishap.ERROR_BEFORE);
    exchange.balances.put("BTC", new BigDecimal("0.9"));
    assertThat(followUntil(PENDING, sale)).isEqualTo(11);
  }

  @Test
  void withoutTheTradeHistoryItStaysUnknown() {
    Order sale = lose(sale(), Mishap.ERROR_BEFORE);
    exchange.mishaps = call -> call.equals("trades") ? Mishap.ERROR_BEFORE : Mishap.NONE;
    for (int minute = 0; minute < 12; minute++) {
      sale = pollNextMinute(sale);
    }
    assertThat(sale.status()).isEqualTo(UNKNOWN);
  }

  @Test
  void aRequestThatArrivesAfterItWasGivenUpIsRefused() {
    followUntil(PENDING, lose(sale(), Mishap.HELD_UP));
    exchange.releaseHeld();
    assertThat(exchange.orders).isEmpty();
  }
}
