package dev.keelson.venue;

import static dev.keelson.ledger.Order.Status.CANCELLED;
import static dev.keelson.ledger.Order.Status.FILLED;
import static dev.keelson.ledger.Order.Status.OPEN;
import static dev.keelson.ledger.Order.Status.REJECTED;
import static dev.keelson.ledger.Order.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Simulator.Mishap;
import java.math.BigDecimal;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinanceTest extends Bench {
  @Override
  String type() {
    return "binance";
  }

  private List<Order> sendPair(String target, String stop) {
    ReportedOrders broker = broker();
    return broker.placeOco(
        intent(broker, pending(Side.SELL, Order.Kind.LIMIT, "1", target)),
        intent(broker, stopAt(stop)));
  }

  @Test
  void anOrderOfMoreThanAThousandTradesIsBookedWhole() {
    Order open = send(pending(Side.BUY, Order.Kind.LIMIT, "0.025", "20000"));
    for (int i = 0; i < 2500; i++) {
      exchange.fill(exchange.orders.get(0), new BigDecimal("0.00001"), new BigDecimal("20000"));
    }

    Order filled = pollNextMinute(open);
    assertThat(filled.status()).isEqualTo(FILLED);
    assertThat(filled.fill().value()).isEqualByComparingTo("500");
  }

  @ParameterizedTest
  @CsvSource({"Ed25519, PRIVATE KEY, 0", "RSA, PRIVATE KEY, 0", "RSA, RSA PRIVATE KEY, 26"})
  void aPrivateKeySignsWithOrWithoutItsLineEnds(String algorithm, String label, int header)
      throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(algorithm.equals("RSA") ? 1024 : 255);
    KeyPair keys = generator.generateKeyPair();
    byte[] encoded = keys.getPrivate().getEncoded();
    String body =
        Base64.getMimeEncoder().encodeToString(Arrays.copyOfRange(encoded, header, encoded.length));
    exchange.publicKey = keys.getPublic();

    secret = "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label);
    Order open = send(bid());
    assertThat(open.status()).isEqualTo(OPEN);
    secret = secret.replaceAll("[\r\n]", "");
    assertThat(broker().cancel(open).status()).isEqualTo(CANCELLED);
    assertThat(open().check(BTC).passed()).isTrue();
  }

  @Test
  void anOrderInDoubtThatTradedAndWasCancelledOnTheSiteIsNeverSentAgain() {
    exchange.once("place", Mishap.ERROR_AFTER);
    exchange.lookUpLag = 30_000;
    Order order = send(bid());
    exchange.fill(exchange.orders.get(0), new BigDecimal("0.004"), new BigDecimal("20000"));
    exchange.cancel(exchange.orders.get(0));

    for (int minute = 0; minute < 12; minute++) {
      order = pollNextMinute(order);
    }
    assertThat(order.status()).isEqualTo(UNKNOWN);
  }

  @Test
  void aHostThatDoesNotKnowShowPermissionSetsStillListsItsSymbols() {
    exchange.knowsPermissionSets = false;
    assertThat(open().symbols()).containsExactly(BTC);
  }

  @Test
  void theLargestMarketOrderKeepsToBothOfTheMarketsLimits() {
    exchange.btc.maxMarketQuantity = new BigDecimal("0.5");
    exchange.btc.maxValue = new BigDecimal("10000");

    assertThat(broker().broker().maxMarketQuantity(new BigDecimal("1000")).orElseThrow())
        .isEqualByComparingTo("0.5");
    BigDecimal largest = broker().broker().maxMarketQuantity(new BigDecimal("30000")).orElseThrow();
    assertThat(largest).isEqualByComparingTo("0.26666");
    assertThat(send(pending(Side.SELL, Order.Kind.MARKET, largest.toString(), "30000")).status())
        .isEqualTo(FILLED);
    assertThat(send(pending(Side.SELL, Order.Kind.MARKET, "0.4", "30000")).note())
        .contains("NOTIONAL");
  }

  @Test
  void aMarketWithoutStopOrdersSaysSo() {
    exchange.btc.takesStops = false;
    assertThat(broker().broker().maxStops()).isZero();
    assertThat(broker().broker().supportsOco()).isFalse();
    assertThat(send(stopAt("29000")).status()).isEqualTo(REJECTED);
  }

  @Test
  void aStopPastTheAccountsCapIsRejected() {
    assertThat(broker().broker().maxStops()).isEqualTo(5);
    assertThat(
            Stream.generate(() -> send(pending(Side.SELL, Order.Kind.STOP, "0.1", "29000")))
                .limit(6))
        .extracting(Order::status)
        .containsExactly(OPEN, OPEN, OPEN, OPEN, OPEN, REJECTED);
  }

  @ParameterizedTest
  @CsvSource({"31500, FILLED, CANCELLED", "28000, CANCELLED, FILLED", "30500, OPEN, OPEN"})
  void oneOrderOfAPairEndsTheOther(String price, Order.Status target, Order.Status stop) {
    List<Order> pair = sendPair("31000", "29000");
    exchange.move(price);
    assertThat(pollNextMinute(pair)).extracting(Order::status).containsExactly(target, stop);
  }

  @Test
  void aPairCanBuy() {
    ReportedOrders broker = broker();
    List<Order> pair =
        broker.placeOco(
            intent(broker, pending(Side.BUY, Order.Kind.LIMIT, "1", "29000")),
            intent(broker, pending(Side.BUY, Order.Kind.STOP, "1", "31000")));
    exchange.move("31000");
    assertThat(pollNextMinute(pair)).extracting(Order::status).containsExactly(CANCELLED, FILLED);
  }

  @Test
  void aPartFillOfTheTargetEndsTheStop() {
    List<Order> pair = sendPair("31000", "29000");
    Book.Entry target =
        exchange.orders.stream().filter(order -> order.limit != null).findFirst().orElseThrow();
    exchange.fill(target, new BigDecimal("0.25"), target.limit);
    assertThat(pollNextMinute(pair)).extracting(Order::status).containsExactly(OPEN, CANCELLED);
  }

  @Test
  void cancellingOneOrderOfAPairEndsBoth() {
    List<Order> pair = sendPair("31000", "29000");
    ReportedOrders broker = broker();
    assertThat(broker.cancel(pair.get(1)).status()).isEqualTo(CANCELLED);
    assertThat(broker.poll(pair.subList(0, 1)).get(0).status()).isEqualTo(CANCELLED);

    assertThat(broker().cancel(sendPair("31000", "29000")))
        .allMatch(order -> order.status() == CANCELLED && order.note() == null);
  }

  @ParameterizedTest
  @CsvSource({"ERROR_AFTER, OPEN, 2", "ERROR_BEFORE, PENDING, 0"})
  void aPairInDoubtIsSettledAsAWhole(Mishap mishap, Order.Status status, int orders) {
    exchange.once("place", mishap);
    assertThat(pollNextMinute(sendPair("31000", "29000")))
        .extracting(Order::status)
        .containsExactly(status, status);
    assertThat(exchange.orders).hasSize(orders);
  }

  @ParameterizedTest
  @CsvSource({"29900, 29000, OPEN", "31000, 30100, FILLED"})
  void aPairThatThePriceHasPassedStillGivesTheStop(
      String target, String stop, Order.Status status) {
    assertThat(sendPair(target, stop)).extracting(Order::status).containsExactly(CANCELLED, status);
    assertThat(exchange.orders).hasSize(1);
  }
}
