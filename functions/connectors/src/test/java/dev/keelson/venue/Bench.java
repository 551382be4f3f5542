package dev.keelson.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.client.Connector;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Purpose;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Side;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Symbol;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.outbound.Sleeper;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.simulator.Simulator;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A connector and its simulated exchange, on a clock that pauses move. */
abstract class Bench {
  static final Symbol BTC = Symbol.parse("BTC_USDT");
  static final long NOON = Times.parse("2026-01-15T12:00:00Z");

  /** What a cycle has for its orders. */
  static final long CYCLE = 38_000;

  private static final GuardedHttp HTTP =
      new GuardedHttp(
          new AddressGuard(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, true));

  final AtomicLong now = new AtomicLong(NOON);
  final Clock clock =
      ((InstantSource) () -> Instant.ofEpochMilli(now.get())).withZone(ZoneOffset.UTC);
  final MemoryTable table = new MemoryTable(clock);
  private final Sleeper pause = duration -> now.addAndGet(duration.toMillis());
  private final Connectors connectors =
      new Connectors(new ExchangeRegistry(), HTTP, table, clock, pause);
  private final ExchangeServices outlets =
      new ExchangeServices(table, clock, pause, new MarketCache(clock));

  Simulator exchange;
  String secret = Simulator.SECRET;
  private long orders;

  abstract String type();

  @BeforeEach
  final void start() {
    exchange = Simulator.of(type(), clock);
    exchange.balances.put("BTC", BigDecimal.ONE);
  }

  @AfterEach
  final void stop() {
    exchange.close();
    assertThat(exchange.count("EAPI:Rate limit exceeded"))
        .as("calls past Kraken's counter")
        .isZero();
  }

  final boolean isBinance() {
    return type().equals("binance");
  }

  /** As a new cycle or request sees it. */
  final Exchange open() {
    return new LiveExchange(
        connectors.of(type(), exchange.url()),
        () -> Optional.of(new Credentials(Simulator.KEY, secret)),
        outlets);
  }

  /** Returns the connector of another process, which shares only the table with this one. */
  final Connector otherInstance() {
    return new Connectors(new ExchangeRegistry(), HTTP, table, clock, pause)
        .of(type(), exchange.url());
  }

  final Connector connector() {
    return connectors.of(type(), exchange.url());
  }

  /** Returns the account's BTC market, as a new cycle sees it through that key. */
  final ExchangeAccount account(String key) {
    return connector()
        .session(new Credentials(key, secret), Long.MAX_VALUE)
        .account(connector().listings(List.of(BTC)).get(BTC));
  }

  final ReportedOrders broker() {
    Exchange opened = open();
    return new ReportedOrders(opened.broker(BTC, opened.market(BTC), now.get() + CYCLE));
  }

  final void nextMinute() {
    now.set(Times.floor(now.get(), Times.MINUTE) + Times.MINUTE);
  }

  final Order pending(Side side, Order.Kind kind, String quantity, String price) {
    Origin origin = new Origin(new RunId("0".repeat(20)), NOON, "order " + ++orders);
    Purpose purpose =
        new Purpose(
            "main", side == Side.BUY ? Purpose.Effect.ADDS : Purpose.Effect.REDUCES, null, null);
    return Order.pending(
        BTC,
        origin,
        orders,
        side,
        kind,
        new BigDecimal(quantity),
        new BigDecimal(price),
        purpose,
        Timing.decided(NOON));
  }

  final Order sale() {
    return pending(Side.SELL, Order.Kind.MARKET, "0.1", "30000");
  }

  final Order bid() {
    return pending(Side.BUY, Order.Kind.LIMIT, "0.01", "20000");
  }

  final Order stopAt(String price) {
    return pending(Side.SELL, Order.Kind.STOP, "1", price);
  }

  final Order intent(ReportedOrders broker, Order pending) {
    Order prepared = broker.prepare(pending);
    return prepared.with(prepared.timing().sent(now.get()));
  }

  final Order send(ReportedOrders broker, Order pending) {
    Order intent = intent(broker, pending);
    return intent.status() == Order.Status.PENDING ? intent : broker.place(intent);
  }

  final Order send(Order pending) {
    return send(broker(), pending);
  }

  final List<Order> pollNextMinute(List<Order> sent) {
    nextMinute();
    return broker().poll(sent);
  }

  final Order pollNextMinute(Order sent) {
    return pollNextMinute(List.of(sent)).get(0);
  }
}
