package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.CANCELLED;
import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.market.CandleField;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.TickerField;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class StopOrdersTest extends OnBothExchanges {
  @Test
  void aStopRestsUntilThePriceTouchesIt() {
    Order stop = send(stopAt("29000"));
    exchange.move("29000.1");
    stop = pollNextMinute(stop);
    assertThat(stop.status()).isEqualTo(OPEN);

    exchange.move("28500");
    stop = pollNextMinute(stop);
    assertThat(stop.status()).isEqualTo(FILLED);
    assertThat(stop.fill().value()).isEqualByComparingTo("28500");
    assertThat(stop.fill().fee()).isEqualByComparingTo(isBinance() ? "28.5" : "114");
  }

  @Test
  void aBuyingStopFillsFromBelowAndOnBinancePaysInTheCoin() {
    Order stop = send(pending(Side.BUY, Order.Kind.STOP, "0.5", "31000"));
    exchange.glide(exchange.btc, new BigDecimal("32000"));

    stop = pollNextMinute(stop);
    assertThat(stop.fill().value()).isEqualByComparingTo("15500");
    assertThat(stop.fill().baseFee()).isEqualByComparingTo(isBinance() ? "0.0005" : "0");
  }

  @Test
  void aStopThatThePriceHasPassedSellsAtOnce() {
    Order stop = send(stopAt("30500"));
    stop = stop.mayTrade() ? pollNextMinute(stop) : stop;

    assertThat(stop.status()).isEqualTo(FILLED);
    assertThat(stop.fill().value()).isEqualByComparingTo("30000");
    assertThat(exchange.orders).hasSize(1);
  }

  @Test
  void aStopInAThinBookEndsWithWhatItSold() {
    Order stop = send(stopAt("29000"));
    exchange.depth = new BigDecimal("0.6");
    exchange.move("29000");

    stop = pollNextMinute(stop);
    assertThat(stop.status()).isEqualTo(CANCELLED);
    assertThat(stop.fill().quantity()).isEqualByComparingTo("0.6");
  }

  @Test
  void aStopThatFillsJustBeforeItsCancelIsSeenFilled() {
    Order stop = send(stopAt("29000"));
    exchange.move("29000");
    assertThat(broker().cancel(stop).status()).isEqualTo(FILLED);
  }

  @Test
  void aRestingStopLocksItsCoins() {
    send(stopAt("29000"));
    assertThat(send(sale()).note()).containsIgnoringCase("insufficient");
  }

  @Test
  void aStopFillsAtItsOwnPriceInsideAPlayedMinute() {
    CandlesBuilder minutes = new CandlesBuilder(2);
    minutes.add(NOON, 30_000, 30_200, 29_500, 30_100, 1);
    minutes.add(NOON + Times.MINUTE, 30_100, 30_150, 28_000, 29_900, 1);
    exchange.play(exchange.btc, minutes.build(Interval.M1));

    Order stop = pollNextMinute(send(stopAt("29000")));
    assertThat(stop.status()).isEqualTo(OPEN);
    assertThat(pollNextMinute(stop).fill().value()).isEqualByComparingTo("29000");
    Market market = open().market(BTC);
    assertThat(market.ticker(TickerField.LAST, now.get())).isEqualTo(29_900);
    assertThat(market.candles(Interval.M1, now.get(), 2).column(CandleField.LOW))
        .containsExactly(29_500, 28_000);
  }
}
