package dev.keelson.venue;

import static dev.keelson.ledger.Side.BUY;
import static dev.keelson.ledger.Side.SELL;
import static dev.keelson.simulator.Simulator.KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.client.ExchangeAccount;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.simulator.Pair;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceBandTest extends Bench {
  @Override
  String type() {
    return "binance";
  }

  @ParameterizedTest
  @CsvSource({
    "SELL, STOP, 27000, , , true",
    "SELL, STOP, 26999.9, , , false",
    "SELL, LIMIT, 60000, , , true",
    "SELL, LIMIT, 60000.1, , , false",
    "BUY, LIMIT, 15000, , , true",
    "BUY, LIMIT, 14999.9, , , false",
    "BUY, STOP, 33000.1, , , false",
    "SELL, STOP, 27000, 31000, , false",
    "SELL, STOP, 27000, 31000, 29000, true"
  })
  void theConnectorForetellsWhichPricesBinanceTakes(
      Side side,
      Order.Kind kind,
      String price,
      BigDecimal average,
      BigDecimal reference,
      boolean taken) {
    exchange.btc.buyBand = new Pair.Band("0.5", "1.1");
    exchange.btc.sellBand = new Pair.Band("0.9", "2");
    exchange.btc.averagePrice = average;
    exchange.btc.referencePrice = reference;

    assertThat(account(KEY).isWithinPriceBand(side, new BigDecimal(price))).isEqualTo(taken);
    send(pending(side, kind, "0.1", price));
    assertThat(exchange.orders).hasSize(taken ? 1 : 0);
    assertThat(exchange.count("-1013 Filter failure: PERCENT_PRICE_BY_SIDE"))
        .isEqualTo(taken ? 0 : 1);
  }

  @Test
  void oneLegOutsideTheBandFailsTheWholeList() {
    exchange.btc.band("0.9", "1.1");
    Order target = pending(SELL, Order.Kind.LIMIT, "1", "40000");

    assertThatThrownBy(() -> account(KEY).placeOco(target, stopAt("29000"), NOON + CYCLE))
        .hasMessageContaining("PERCENT_PRICE_BY_SIDE");
    assertThat(exchange.orders).isEmpty();
  }

  @Test
  void theAverageIsAskedForOnceAndOnlyInAMarketWithABand() {
    assertThat(account(KEY).isWithinPriceBand(SELL, BigDecimal.ONE)).isTrue();
    assertThat(exchange.count("average")).isZero();

    exchange.btc.band("0.9", "1.1");
    exchange.btc.referencePrice = new BigDecimal("30000");
    ExchangeAccount account = account(KEY);
    assertThat(account.isWithinPriceBand(SELL, BigDecimal.ONE)).isFalse();
    assertThat(account.isWithinPriceBand(BUY, new BigDecimal("29000"))).isTrue();
    assertThat(exchange.count("average")).isEqualTo(1);
  }
}
