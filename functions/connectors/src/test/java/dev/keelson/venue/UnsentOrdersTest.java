package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.PENDING;
import static dev.keelson.ledger.Order.Status.REJECTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Order;
import dev.keelson.market.TickerField;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.simulator.Simulator.Right;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnsentOrdersTest extends OnBothExchanges {
  @ParameterizedTest
  @EnumSource(names = {"TOO_MANY_REQUESTS", "FORBIDDEN", "OVERLOADED", "RESTRICTED_REGION"})
  void anOrderThatWasTurnedAwayIsPendingAndGoesOutLater(Mishap mishap) {
    exchange.once("place", mishap);
    Order waiting = send(sale());

    assertThat(waiting.status()).isEqualTo(PENDING);
    now.set(Math.max(NOON, waiting.placement().retryAt()));
    assertThat(send(waiting).status()).isEqualTo(FILLED);
    assertThat(exchange.orders).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"TOO_MANY_REQUESTS, 100000", "FORBIDDEN, 60000"})
  void nothingIsSentWhileTheHostHasAskedForARest(Mishap mishap, long rest) {
    exchange.once("place", mishap);
    Order waiting = send(sale());
    exchange.calls.clear();
    now.set(NOON + rest - 1000);

    assertThat(send(waiting).placement().retryAt()).isEqualTo(NOON + rest);
    assertThat(exchange.calls).isEmpty();
  }

  @Test
  void aRefusedConnectionLeavesNoDoubt() {
    ReportedOrders broker = broker();
    Order intent = intent(broker, sale());
    exchange.down(true);
    Order waiting = broker.place(intent);
    exchange.down(false);

    assertThat(waiting.status()).isEqualTo(PENDING);
    assertThat(send(waiting).status()).isEqualTo(FILLED);
  }

  @ParameterizedTest
  @EnumSource(names = {"CANCEL_ONLY", "HALTED"})
  void aMarketThatClosesKeepsTheOrderUntilItOpens(Pair.Status status) {
    broker();
    exchange.btc.status = status;
    assertThat(send(sale()).status()).isEqualTo(PENDING);

    now.addAndGet(Times.HOUR);
    assertThat(send(sale()).note()).contains("BTC_USDT is not trading");
    assertThat(exchange.count("place")).isEqualTo(1);
    assertThat(open().market(BTC).ticker(TickerField.BID, now.get())).isEqualTo(30_000);

    exchange.btc.status = Pair.Status.TRADING;
    nextMinute();
    assertThat(send(sale()).status()).isEqualTo(FILLED);
  }

  @Test
  void aKeyThatMayNotTradeKeepsTheOrderUntilItIsPutRight() {
    exchange.rights.remove(Right.TRADE);
    Order waiting = send(sale());
    assertThat(waiting.status()).isEqualTo(PENDING);
    assertThat(waiting.placement().retryAt()).isZero();

    exchange.rights.add(Right.TRADE);
    open().check(BTC).required();
    assertThat(send(waiting).status()).isEqualTo(FILLED);
  }

  @Test
  void anOrderThatTheExchangeUnderstoodAndRefusedIsRejected() {
    exchange.balances.put("BTC", BigDecimal.ZERO);
    assertThat(send(sale()).status()).isEqualTo(REJECTED);
    exchange.delist(exchange.btc);
    assertThat(send(bid()).status()).isEqualTo(REJECTED);
  }

  @Test
  void aWorkerWhoseTimeIsUpSendsNothing() {
    ReportedOrders broker = broker();
    Order intent = intent(broker, sale());
    now.addAndGet(CYCLE);

    assertThat(broker.place(intent).status()).isEqualTo(PENDING);
    assertThat(exchange.count("place")).isZero();
  }
}
