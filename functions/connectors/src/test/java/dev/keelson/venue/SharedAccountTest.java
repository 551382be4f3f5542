package dev.keelson.venue;

import static dev.keelson.simulator.Simulator.KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.LogicalTime;
import dev.keelson.ledger.Order;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An account that a person and several keys use, in markets that can halt. */
class SharedAccountTest extends OnBothExchanges {
  @Test
  void aSecondKeySeesWhatAPersonTradedOnTheSite() {
    exchange.keys.put("second-key", Simulator.SECRET);
    exchange.sellOnSite(exchange.btc, "0.25");

    for (String key : new String[] {KEY, "second-key"}) {
      assertThat(account(key).balances(LogicalTime.now()).base().free())
          .isEqualByComparingTo("0.75");
    }
    assertThatThrownBy(() -> account("third-key").freeQuote())
        .hasMessageContaining("refused the API key");
  }

  @ParameterizedTest
  @EnumSource(names = {"CANCEL_ONLY", "HALTED", "BREAK", "POST_ONLY"})
  void aHaltedMarketTakesOnlyCancels(Pair.Status status) {
    ExchangeAccount account = account(KEY);
    Order open = send(bid());
    exchange.setStatus(exchange.btc, status);

    assertThatThrownBy(() -> account.place(sale(), now.get() + CYCLE))
        .hasMessageContaining("Market i");
    account.cancel(open);
    assertThat(exchange.orders).singleElement().matches(order -> order.cancelled);
  }

  @Test
  void aStopThatWasPassedDuringAHaltTradesWhenTheMarketResumes() {
    send(stopAt("29000"));
    exchange.setStatus(exchange.btc, Pair.Status.HALTED);
    exchange.move("28000");
    assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("1");

    exchange.setStatus(exchange.btc, Pair.Status.TRADING);
    assertThat(exchange.balances.get("BTC")).isZero();
  }

  @Test
  void theAccountsOwnBidDoesNotCancelASaleAtTheMarket() {
    exchange.orderOnSite(exchange.btc, true, "0.01", "30000");
    send(sale());
    assertThat(exchange.balances.get("BTC")).isEqualByComparingTo("0.9");
  }

  @Test
  void theAccountsOwnBidDoesNotCancelAStop() {
    exchange.orderOnSite(exchange.btc, true, "0.01", "29000");
    send(stopAt("29000"));
    exchange.move("29000");
    assertThat(exchange.balances.get("BTC")).isZero();
  }
}
