package dev.keelson.kraken;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.LogicalTime;
import dev.keelson.client.MarketData;
import dev.keelson.client.Replies;
import dev.keelson.client.ServerClock;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places and follows orders on Kraken. Each order asks to pay its fee in the quote asset. */
final class KrakenAccount implements ExchangeAccount {
  /**
   * The least time to a request's deadline. Kraken needs 2 seconds, and its clock is known only to
   * a second.
   */
  private static final long SHORTEST_WINDOW = 4000;

  private static final int MAX_SEARCHED = 3 * KrakenSession.PAGE;

  /** A client id that no order has, for trying the permission to cancel. */
  private static final String NO_ORDER = "0".repeat(32);

  private final KrakenSession session;
  private final MarketData.Listing listing;
  private final ServerClock serverClock;

  KrakenAccount(KrakenSession session, MarketData.Listing listing, ServerClock serverClock) {
    this.session = session;
    this.listing = listing;
    this.serverClock = serverClock;
  }

  @Override
  public Balances balances(LogicalTime since) {
    JsonNode all = session.balances(since);
    return new Balances(
        balance(all, listing.baseAsset(), listing.symbol().base()),
        balance(all, listing.quoteAsset(), listing.symbol().quote()));
  }

  @Override
  public boolean isNearRateLimit() {
    return session.isNearRateLimit();
  }

  @Override
  public boolean wouldDelayOtherMarkets() {
    return session.wouldDelayOtherMarkets();
  }

  @Override
  public List<KeyPermission> permissions(BigDecimal quantity, BigDecimal price) {
    KrakenSession.Signed validate =
        (api, nonce, key, signature) ->
            api.validate(
                nonce,
                listing.name(),
                "buy",
                "limit",
                Decimals.plain(quantity),
                Decimals.plain(price),
                true,
                key,
                signature);
    Function<KrakenMethod, KeyPermission> query =
        method ->
            new KeyPermission(method.permission, () -> session.byOrderIds(method, null, null));
    return List.of(
        query.apply(KrakenMethod.BALANCES),
        query.apply(KrakenMethod.OPEN_ORDERS),
        query.apply(KrakenMethod.CLOSED_ORDERS),
        new KeyPermission(
            KrakenMethod.ADD.permission, () -> session.call(KrakenMethod.ADD, validate)),
        new KeyPermission(
            KrakenMethod.CANCEL.permission,
            () -> session.byOrderIds(KrakenMethod.CANCEL, null, NO_ORDER)));
  }

  @Override
  public Optional<Boolean> keyMayWithdraw() {
    try {
      JsonNode all = session.byOrderIds(KrakenMethod.KEY_INFO, null, null).path("permissions");
      return all.isArray()
          ? Optional.of(all.valueStream().anyMatch(each -> each.asText().equals("withdraw-funds")))
          : Optional.empty();
    } catch (ExchangeFailure notTold) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<BigDecimal> fee() {
    return session
        .call(
            KrakenMethod.FEES,
            (api, nonce, key, signature) -> api.fees(nonce, listing.name(), key, signature))
        .path("fees")
        .valueStream()
        .flatMap(pair -> Decimals.parse(pair.path("fee").asText()).stream())
        .map(percent -> percent.movePointLeft(2))
        .findFirst();
  }

  @Override
  public void prepare() {
    session.prepare();
  }

  @Override
  public void validate(Order order) {
    session.call(
        KrakenMethod.ADD,
        (api, nonce, key, signature) ->
            api.validate(
                nonce,
                listing.name(),
                order.side().spelling(),
                type(order),
                Decimals.plain(order.quantity()),
                price(order),
                true,
                key,
                signature));
  }

  /**
   * Places an order. The reply says nothing of fills, so the order counts as open until it is
   * looked up.
   */
  @Override
  public OrderReport place(Order order, long expiresAt) {
    JsonNode result =
        session.call(
            KrakenMethod.ADD,
            (api, nonce, key, signature) ->
                api.place(
                    nonce,
                    listing.name(),
                    order.side().spelling(),
                    type(order),
                    Decimals.plain(order.quantity()),
                    price(order),
                    "fciq",
                    selfTradePrevention(order),
                    clientId(order),
                    deadline(expiresAt),
                    key,
                    signature));
    return new OrderReport(Replies.text(result.at("/txid/0")), Order.Status.OPEN, Fill.NONE);
  }

  @Override
  public List<OrderReport> placeOco(Order target, Order stop, long expiresAt) {
    throw new ExchangeFailure(Kind.REFUSED, "Kraken cannot pair two orders");
  }

  @Override
  public OrderReport amend(Order stop, StopOrder wanted, long expiresAt) {
    session.call(
        KrakenMethod.AMEND,
        (api, nonce, key, signature) ->
            api.amend(
                nonce,
                exchangeId(stop),
                Decimals.plain(wanted.quantity()),
                Decimals.plain(wanted.price()),
                deadline(expiresAt),
                key,
                signature));
    return new OrderReport(exchangeId(stop), Order.Status.OPEN, stop.fill(), wanted);
  }

  /**
   * Looks an order up. By client id, the open orders are searched before the closed ones, so an
   * order that closes between the two calls is still found.
   */
  @Override
  public Optional<OrderReport> find(Order order) {
    String id = requireNonNull(order.placement()).id();
    if (id == null) {
      return own(KrakenMethod.OPEN_ORDERS, "open", order)
          .or(() -> own(KrakenMethod.CLOSED_ORDERS, "closed", order));
    }
    return Optional.ofNullable(query(List.of(id)).get(id)).map(found -> report(id, found));
  }

  @Override
  public Map<String, OrderReport> findAll(List<Order> orders, LogicalTime since) {
    List<Function<List<String>, JsonNode>> sources =
        List.of(
            ids -> session.openOrders(since),
            ids -> session.latestClosedOrders(since),
            this::query);
    Map<String, OrderReport> found = new HashMap<>();
    for (Function<List<String>, JsonNode> source : sources) {
      List<Order> missing = orders.stream().filter(each -> !found.containsKey(each.id())).toList();
      if (missing.isEmpty()) {
        break;
      }
      JsonNode listed = source.apply(missing.stream().map(KrakenAccount::exchangeId).toList());
      for (Order order : missing) {
        String id = exchangeId(order);
        if (listed.has(id)) {
          found.put(order.id(), report(id, listed.get(id)));
        }
      }
    }
    return found;
  }

  @Override
  public TradeHistory history(Order lost, long from, long to) {
    long offset = serverClock.offset();
    JsonNode all =
        session.pages(
            KrakenMethod.TRADES,
            "trades",
            (from + offset) / 1000,
            (to + offset) / 1000,
            MAX_SEARCHED);
    if (all.size() >= MAX_SEARCHED) {
      throw Replies.tooManyTrades();
    }
    List<JsonNode> here =
        all.valueStream()
            .filter(
                trade ->
                    List.of(listing.name(), listing.code()).contains(trade.path("pair").asText()))
            .toList();
    List<String> onItsSide =
        here.stream()
            .filter(trade -> trade.path("type").asText().equals(lost.side().spelling()))
            .map(trade -> Replies.text(trade.path("ordertxid")))
            .toList();
    JsonNode known = query(onItsSide.stream().distinct().toList());
    return new TradeHistory(
        onItsSide.stream().anyMatch(id -> !known.has(id) || isOwn(known.get(id), lost)),
        onItsSide.size() < here.size());
  }

  @Override
  public Optional<OrderReport> cancel(Order order) {
    session.byOrderIds(KrakenMethod.CANCEL, exchangeId(order), null);
    return Optional.empty();
  }

  private String deadline(long expiresAt) {
    long now = serverClock.now();
    long window =
        Math.min(ExchangeClient.MAX_ORDER_EXPIRY.toMillis(), serverClock.until(expiresAt));
    if (window < SHORTEST_WINDOW) {
      throw ExchangeClient.outOfTime();
    }
    return Times.format(Times.floor(now + window, 1000));
  }

  /**
   * Fetches orders by Kraken's ids. One unknown id fails the whole request, and the latest closed
   * orders are then fetched instead.
   */
  private JsonNode query(List<String> ids) {
    ObjectNode found = Json.object();
    try {
      for (int first = 0; first < ids.size(); first += KrakenSession.PAGE) {
        List<String> page = ids.subList(first, Math.min(ids.size(), first + KrakenSession.PAGE));
        session
            .byOrderIds(KrakenMethod.ORDERS, String.join(",", page), null)
            .forEachEntry(found::set);
      }
    } catch (ExchangeFailure failure) {
      if (!failure.code().matches("EOrder:(Invalid|Unknown) order.*")) {
        throw failure;
      }
      if (ids.size() > 1) {
        session
            .pages(KrakenMethod.CLOSED_ORDERS, "closed", null, null, MAX_SEARCHED)
            .forEachEntry(found::set);
      }
    }
    return found;
  }

  private Optional<OrderReport> own(KrakenMethod method, String part, Order order) {
    return Replies.container(session.byOrderIds(method, null, clientId(order)), part)
        .propertyStream()
        .filter(entry -> isOwn(entry.getValue(), order))
        .map(entry -> report(entry.getKey(), entry.getValue()))
        .findFirst();
  }

  /**
   * Returns whether an order of Kraken's has this order's client id. Kraken may return that id with
   * the dashes of a UUID.
   */
  private static boolean isOwn(JsonNode found, Order order) {
    return found.path("cl_ord_id").asText().replace("-", "").equalsIgnoreCase(clientId(order));
  }

  /**
   * Lets a sale at the market or at a stop cancel a bid of the same account that is in its way. By
   * default Kraken would cancel the sale instead, and leave the position exposed.
   */
  private static @Nullable String selfTradePrevention(Order order) {
    return order.side() == Side.SELL && order.kind() != Order.Kind.LIMIT ? "cancel-oldest" : null;
  }

  private static String type(Order order) {
    return order.kind() == Order.Kind.STOP ? "stop-loss" : order.kind().spelling();
  }

  private static @Nullable String price(Order order) {
    return order.kind() == Order.Kind.MARKET ? null : Decimals.plain(order.price());
  }

  private static String clientId(Order order) {
    return "%032x".formatted(new BigInteger(order.id(), 32));
  }

  private static String exchangeId(Order order) {
    return requireNonNull(requireNonNull(order.placement()).id());
  }

  private static OrderReport report(String id, JsonNode order) {
    Order.Status status =
        switch (Replies.text(order.path("status"))) {
          case "closed" -> Order.Status.FILLED;
          case "canceled", "expired" -> Order.Status.CANCELLED;
          default -> Order.Status.OPEN;
        };
    return new OrderReport(
        id,
        status,
        Fill.of(
            Replies.decimal(order.path("vol_exec")),
            Replies.decimal(order.path("cost")),
            Replies.decimal(order.path("fee"))),
        order.at("/descr/ordertype").asText().equals("stop-loss")
            ? new StopOrder(
                Replies.decimal(order.path("vol")), Replies.decimal(order.at("/descr/price")))
            : null);
  }

  /**
   * Returns an asset's balance. It includes the part that earns rewards, which Kraken lists apart
   * with the suffix ".F" but lets orders spend.
   */
  private static Balance balance(JsonNode all, String asset, String usualName) {
    List<JsonNode> parts =
        Stream.of(asset, KrakenListings.ownName(usualName) + ".F").map(all::path).toList();
    Function<String, BigDecimal> sum =
        field ->
            parts.stream()
                .map(part -> Replies.decimalOrZero(part.path(field)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal held = sum.apply("hold_trade");
    BigDecimal credit = sum.apply("credit").subtract(sum.apply("credit_used"));
    return new Balance(sum.apply("balance").add(credit).subtract(held), held);
  }
}
