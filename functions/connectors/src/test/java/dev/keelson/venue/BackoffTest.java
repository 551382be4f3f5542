package dev.keelson.venue;

import static dev.keelson.simulator.Simulator.KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.ledger.Order;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** A rate limit holds back only the requests that it applies to. */
class BackoffTest {
  @Nested
  class OnBinance extends Bench {
    @Override
    String type() {
      return "binance";
    }

    @Test
    void aBanStopsOtherInstancesForTwoMinutesAndTheBannedOneUntilItEnds() {
      Connector other = otherInstance();
      exchange.once("listing", Mishap.BANNED);
      assertThatThrownBy(connector()::symbols)
          .isInstanceOfSatisfying(
              ExchangeFailure.class,
              failure -> assertThat(failure.retryAt()).isEqualTo(NOON + 2 * Times.MINUTE));

      now.set(NOON + 2 * Times.MINUTE - 1);
      assertThatThrownBy(other::symbols).hasMessageContaining("418");
      now.set(NOON + 2 * Times.MINUTE);
      assertThat(other.symbols()).containsExactly(BTC);
      assertThatThrownBy(connector()::symbols).hasMessageContaining("418");
      assertThat(exchange.count("listing")).isEqualTo(2);

      now.set(NOON + 72 * 60 * Times.MINUTE);
      assertThat(connector().symbols()).containsExactly(BTC);
    }

    @Test
    void aPauseThatBeganWhileTheClockWasAheadEndsWhenTheClockIsCorrected() {
      now.set(NOON + 120 * Times.MINUTE);
      exchange.once("listing", Mishap.TOO_MANY_REQUESTS);
      assertThatThrownBy(connector()::symbols).hasMessageContaining("429");

      now.set(NOON);
      assertThat(connector().symbols()).containsExactly(BTC);
      exchange.once("listing", Mishap.TOO_MANY_REQUESTS);
      assertThatThrownBy(connector()::symbols).hasMessageContaining("429");
      assertThatThrownBy(otherInstance()::symbols).hasMessageContaining("429");
    }

    @Test
    void anOrderCountLimitPausesOnlyTheOrdersOfThatKey() {
      exchange.keys.put("second-key", Simulator.SECRET);
      ExchangeAccount account = account(KEY);
      Order open = send(bid());
      exchange.once("place", Mishap.TOO_MANY_ORDERS);
      assertThatThrownBy(() -> account.place(bid(), NOON + CYCLE)).hasMessageContaining("429");

      assertThat(account.cancel(open).orElseThrow().status()).isEqualTo(Order.Status.CANCELLED);
      assertThat(account.freeQuote()).isEqualByComparingTo(Simulator.FUNDS);
      account("second-key").place(bid(), NOON + CYCLE);
      assertThatThrownBy(account::prepare).hasMessageContaining("429");
      assertThatThrownBy(() -> account.place(bid(), NOON + CYCLE)).hasMessageContaining("429");
      assertThat(exchange.count("place")).isEqualTo(3);

      now.addAndGet(100_000);
      account.place(bid(), now.get() + CYCLE);
      assertThat(exchange.orders).hasSize(3);
    }
  }

  @Nested
  class OnKraken extends Bench {
    @Override
    String type() {
      return "kraken";
    }

    @Test
    void aFullQueryCounterHoldsBackQueriesAndNoOrder() {
      ExchangeAccount account = account(KEY);
      Order open = send(bid());
      exchange.once("balance", Mishap.COUNTER_FULL);
      assertThatThrownBy(account::freeQuote).hasMessageContaining("Rate limit exceeded");
      int queries = exchange.count("balance");

      account.cancel(open);
      send(sale());
      assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("0.9");
      assertThatThrownBy(account::freeQuote).hasMessageContaining("Rate limit exceeded");
      assertThat(exchange.count("balance")).isEqualTo(queries);
      assertThat(exchange.calls.remove("EAPI:Rate limit exceeded")).hasValue(1);
    }

    @Test
    void amendsKeepToTheQueryCounter() {
      Order stop = send(stopAt("29000"));
      ExchangeAccount account = account(KEY);
      now.addAndGet(Times.MINUTE);
      for (int i = 1; i <= 20; i++) {
        account.amend(
            stop,
            new ExchangeAccount.StopOrder(stop.quantity(), BigDecimal.valueOf(29000 + i)),
            now.get() + CYCLE);
      }
      assertThat(exchange.orders.get(0).stop).isEqualByComparingTo("29020");
    }
  }
}
