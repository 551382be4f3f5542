package dev.keelson.binance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.keelson.client.Backoffs.RequestKind;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.LogicalTime;
import dev.keelson.client.MarketData;
import dev.keelson.client.PriceBand;
import dev.keelson.client.Replies;
import dev.keelson.client.ServerClock;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places and follows orders on Binance. An order is sent with Keelson's client id, and afterwards
 * looked up by Binance's id, since a cancel changes the client id.
 */
final class BinanceAccount implements ExchangeAccount {
  /** An upper bound on the error in the measured offset of Binance's clock. */
  private static final long CLOCK_ERROR = 15_000;

  private static final String NO_SUCH_ORDER = "-2013";
  private static final String ARCHIVED = "-2026";
  private static final long LONGEST_WINDOW = 10_000;
  private static final long SHORTEST_WINDOW = 1000;

  /**
   * The form of reply that orders ask for. In any other, Binance leaves out a stop order's status.
   */
  private static final String FULL = "FULL";

  private final BinanceSession session;
  private final MarketData.Listing listing;
  private final ServerClock serverClock;
  private final BinanceTrades trades;
  private final LogicalTime opened = LogicalTime.now();
  private @Nullable BigDecimal averagePrice;
  private @Nullable JsonNode restrictions;

  BinanceAccount(BinanceSession session, MarketData.Listing listing, ServerClock serverClock) {
    this.session = session;
    this.listing = listing;
    this.serverClock = serverClock;
    trades = new BinanceTrades(session, listing);
  }

  @Override
  public Balances balances(LogicalTime since) {
    JsonNode accountInfo = session.accountInfo(since);
    if (!accountInfo.path("canTrade").asBoolean(true)) {
      throw new ExchangeFailure(Kind.BAD_KEY, "this Binance account may not trade");
    }
    JsonNode all = Replies.list(accountInfo.path("balances"));
    return new Balances(balance(all, listing.baseAsset()), balance(all, listing.quoteAsset()));
  }

  @Override
  public List<KeyPermission> permissions(BigDecimal quantity, BigDecimal price) {
    BinanceSession.Signed<BinanceSpotApi> test =
        (api, time, key, signature) ->
            api.test(
                listing.name(),
                "BUY",
                "LIMIT",
                "GTC",
                Decimals.plain(quantity),
                Decimals.plain(price),
                time,
                key,
                signature);
    return List.of(
        new KeyPermission("Reading", () -> balances(opened)),
        new KeyPermission(
            "Spot trading", () -> session.call(RequestKind.QUERY, BinanceSpotApi.class, test)));
  }

  @Override
  public Optional<Boolean> keyMayWithdraw() {
    JsonNode allowed = restrictions().path("enableWithdrawals");
    return allowed.isBoolean() ? Optional.of(allowed.asBoolean()) : Optional.empty();
  }

  @Override
  public Optional<String> keyTypeWarning() {
    return session.signsWithHmac() && !restrictions().path("ipRestrict").asBoolean()
        ? Optional.of(
            "Binance lets an HMAC key trade only from an allow-list of IP addresses, and Keelson on AWS has no fixed address; use an Ed25519 key instead")
        : Optional.empty();
  }

  @Override
  public Optional<BigDecimal> fee() {
    return Decimals.parse(session.accountInfo(opened).at("/commissionRates/taker").asText());
  }

  @Override
  public void prepare() {
    session.prepare();
  }

  @Override
  public boolean isWithinPriceBand(Side side, BigDecimal price) {
    PriceBand band = listing.capabilities().priceBand();
    if (band == null) {
      return true;
    }
    if (averagePrice == null) {
      averagePrice = session.connector().averagePrice(listing);
    }
    return band.contains(side, price, averagePrice);
  }

  @Override
  public OrderReport place(Order order, long expiresAt) {
    return placed(
        session.call(
            RequestKind.ORDER,
            BinanceSpotApi.class,
            (api, time, key, signature) ->
                api.place(
                    listing.name(),
                    order.side().name(),
                    order.kind() == Order.Kind.STOP ? "STOP_LOSS" : order.kind().name(),
                    order.kind() == Order.Kind.LIMIT ? "GTC" : null,
                    Decimals.plain(order.quantity()),
                    priceIf(Order.Kind.LIMIT, order),
                    priceIf(Order.Kind.STOP, order),
                    order.id(),
                    FULL,
                    window(expiresAt),
                    time,
                    key,
                    signature)));
  }

  @Override
  public List<OrderReport> placeOco(Order target, Order stop, long expiresAt) {
    Order above = stop.side() == Side.SELL ? target : stop;
    Order below = stop.side() == Side.SELL ? stop : target;
    JsonNode list =
        session.call(
            RequestKind.ORDER,
            BinanceSpotApi.class,
            (api, time, key, signature) ->
                api.placeOco(
                    listing.name(),
                    stop.side().name(),
                    Decimals.plain(stop.quantity()),
                    legType(above),
                    priceIf(Order.Kind.LIMIT, above),
                    priceIf(Order.Kind.STOP, above),
                    above.id(),
                    legType(below),
                    priceIf(Order.Kind.LIMIT, below),
                    priceIf(Order.Kind.STOP, below),
                    below.id(),
                    FULL,
                    window(expiresAt),
                    time,
                    key,
                    signature));
    return Stream.of(target, stop)
        .map(leg -> Replies.findBy(list.path("orderReports"), "clientOrderId", leg.id()))
        .map(leg -> placed(leg.orElseThrow(() -> Replies.unexpected("an order of the list"))))
        .toList();
  }

  @Override
  public OrderReport amend(Order stop, StopOrder wanted, long expiresAt) {
    throw new ExchangeFailure(Kind.REFUSED, "Binance cannot move a stop order");
  }

  @Override
  public Optional<OrderReport> find(Order order) {
    try {
      return lookUp(exchangeId(order), order.id()).map(found -> report(found, order));
    } catch (ExchangeFailure failure) {
      if (failure.code().equals(ARCHIVED)) {
        String id = requireNonNullElse(exchangeId(order), "archived");
        return Optional.of(new OrderReport(id, Order.Status.CANCELLED, order.fill()));
      }
      throw failure;
    }
  }

  @Override
  public Map<String, OrderReport> findAll(List<Order> orders, LogicalTime since) {
    Map<String, JsonNode> open = new HashMap<>();
    session
        .openOrders(listing.name(), since)
        .forEach(order -> open.put(order.path("orderId").asText(), order));
    Map<String, OrderReport> found = new HashMap<>();
    for (Order order : orders) {
      Optional.ofNullable(open.get(exchangeId(order)))
          .map(listed -> report(listed, order))
          .or(() -> find(order))
          .ifPresent(report -> found.put(order.id(), report));
    }
    return found;
  }

  @Override
  public TradeHistory history(Order lost, long from, long to) {
    List<JsonNode> all = trades.between(from + serverClock.offset(), to + serverClock.offset());
    List<JsonNode> onItsSide =
        all.stream()
            .filter(trade -> trade.path("isBuyer").asBoolean() == (lost.side() == Side.BUY))
            .toList();
    return new TradeHistory(
        onItsSide.stream()
            .map(trade -> Replies.text(trade.path("orderId")))
            .distinct()
            .anyMatch(id -> lookUp(id, lost.id()).map(found -> mayBe(found, lost)).orElse(true)),
        onItsSide.size() < all.size());
  }

  @Override
  public Optional<OrderReport> cancel(Order order) {
    String id = exchangeId(order);
    JsonNode reply =
        session.call(
            RequestKind.CANCEL,
            BinanceSpotApi.class,
            (api, time, key, signature) ->
                api.cancel(
                    listing.name(), id, id == null ? order.id() : null, time, key, signature));
    // Binance answers the cancel of one OCO order with both orders.
    return (reply.has("orderReports")
            ? Replies.findBy(reply.get("orderReports"), "orderId", String.valueOf(id))
            : Optional.of(reply))
        .map(cancelled -> report(cancelled, order));
  }

  /** Returns what the key may do, or a missing node if Binance does not say. */
  private JsonNode restrictions() {
    if (restrictions == null) {
      try {
        restrictions = session.restrictions();
      } catch (ExchangeFailure notTold) {
        restrictions = MissingNode.getInstance();
      }
    }
    return restrictions;
  }

  private Optional<JsonNode> lookUp(@Nullable String id, String clientId) {
    try {
      return Optional.of(
          session.call(
              RequestKind.QUERY,
              BinanceSpotApi.class,
              (api, time, key, signature) ->
                  api.find(
                      listing.name(), id, id == null ? clientId : null, time, key, signature)));
    } catch (ExchangeFailure failure) {
      if (failure.code().equals(NO_SUCH_ORDER)) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  /**
   * Returns the {@code recvWindow} of a request that must expire by this time. It is computed after
   * the request's timestamp, so a stall between the two only shortens it.
   */
  private long window(long expiresAt) {
    long window = Math.min(LONGEST_WINDOW, serverClock.until(expiresAt));
    if (window < SHORTEST_WINDOW) {
      throw ExchangeClient.outOfTime();
    }
    return window;
  }

  private OrderReport placed(JsonNode reply) {
    return report(
        reply, reply.path("fills").valueStream().map(trades::fill).reduce(Fill.NONE, Fill::plus));
  }

  private OrderReport report(JsonNode found, Order known) {
    boolean unchanged =
        Replies.decimal(found.path("executedQty")).compareTo(known.fill().quantity()) == 0;
    return report(
        found,
        unchanged ? known.fill() : trades.of(Replies.decimal(found.path("orderId")).longValue()));
  }

  /**
   * Builds an order's report. Binance's trades can lag behind the order, so the order counts as
   * open until its trades add up to its filled quantity.
   */
  private static OrderReport report(JsonNode order, Fill fill) {
    boolean complete = fill.quantity().compareTo(Replies.decimal(order.path("executedQty"))) == 0;
    Order.Status status =
        switch (complete ? Replies.text(order.path("status")) : "NEW") {
          case "FILLED" -> Order.Status.FILLED;
          case "CANCELED", "EXPIRED", "EXPIRED_IN_MATCH", "REJECTED" -> Order.Status.CANCELLED;
          default -> Order.Status.OPEN;
        };
    return new OrderReport(Replies.text(order.path("orderId")), status, fill);
  }

  /**
   * Returns whether an order that was found may be the lost one. A cancelled order has lost its
   * client id, so it is compared by quantity and price. It must not be older than the lost order,
   * since the run's previous order may look the same.
   */
  private boolean mayBe(JsonNode found, Order lost) {
    Long sentAt = lost.timing().sentAt();
    boolean older =
        sentAt != null
            && found.path("time").asLong(Long.MAX_VALUE)
                < sentAt + serverClock.offset() - CLOCK_ERROR;
    return found.path("clientOrderId").asText().equals(lost.id())
        || (lost.kind() == Order.Kind.LIMIT
            && !older
            && found.path("status").asText().equals("CANCELED")
            && Replies.decimal(found.path("origQty")).compareTo(lost.quantity()) == 0
            && Replies.decimal(found.path("price")).compareTo(lost.price()) == 0);
  }

  private static Balance balance(JsonNode all, String asset) {
    JsonNode held = Replies.findBy(all, "asset", asset).orElse(MissingNode.getInstance());
    return new Balance(
        Replies.decimalOrZero(held.path("free")), Replies.decimalOrZero(held.path("locked")));
  }

  private static String legType(Order leg) {
    return leg.kind() == Order.Kind.STOP ? "STOP_LOSS" : "LIMIT_MAKER";
  }

  private static @Nullable String priceIf(Order.Kind kind, Order order) {
    return order.kind() == kind ? Decimals.plain(order.price()) : null;
  }

  private static @Nullable String exchangeId(Order order) {
    return requireNonNull(order.placement()).id();
  }
}
