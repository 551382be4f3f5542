package dev.keelson.simulator;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.simulator.Book.Entry;
import dev.keelson.simulator.Book.SelfTradePrevention;
import dev.keelson.simulator.Book.Trade;
import dev.keelson.simulator.Simulator.Right;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The private calls of Kraken's API. */
final class KrakenTrading {
  private static final int PAGE = 50;

  /**
   * The ages of an order, in seconds, at which the cost of a cancel or an amend on the pair's
   * counter steps down.
   */
  private static final int[] AGES = {5, 10, 15, 45, 90, 300};

  private static final int[] CANCEL_COSTS = {8, 6, 5, 4, 2, 1, 0};
  private static final int[] AMEND_COSTS = {4, 3, 2, 1, 1, 1, 1};

  private final KrakenSimulator exchange;
  private final Map<Pair, RateCounter> counters = new HashMap<>();

  KrakenTrading(KrakenSimulator exchange) {
    this.exchange = exchange;
  }

  Object answer(String method, Map<String, String> given) {
    RejectReason.RIGHT.unless(anyOf(method).stream().anyMatch(exchange.rights::contains));
    return switch (method) {
      case "BalanceEx" -> balances();
      case "TradeVolume" ->
          Map.of(
              "fees",
              Map.of(
                  exchange.code(exchange.pair(given.get("pair"))),
                  Map.of("fee", exchange.fee.movePointRight(2).toPlainString())));
      case "GetApiKeyInfo" ->
          Map.of(
              "permissions",
              exchange.keyMayWithdraw
                  ? List.of("query-funds", "withdraw-funds")
                  : List.of("query-funds"));
      case "AddOrder" -> add(given);
      case "AmendOrder" -> amend(given);
      case "CancelOrder" -> {
        Entry order =
            chosen(given).filter(Entry::isOpen).orElseThrow(RejectReason.NOT_OPEN::refusal);
        count(order.pair, CANCEL_COSTS[ageClass(order)]);
        exchange.cancel(order);
        yield Map.of("count", 1);
      }
      case "QueryOrders" -> query(given.get("txid").split(","));
      case "OpenOrders" ->
          Map.of("open", describe(narrowed(exchange.visibleOpen(), given).filter(Entry::isOpen)));
      case "ClosedOrders" -> Map.of("closed", describe(page(closed(given), given)));
      case "TradesHistory" -> trades(given);
      default -> throw RejectReason.ROUTE.refusal();
    };
  }

  private static List<Right> anyOf(String method) {
    return switch (method) {
      case "AddOrder" -> List.of(Right.TRADE);
      case "AmendOrder", "CancelOrder" -> List.of(Right.TRADE, Right.CANCEL);
      case "OpenOrders" -> List.of(Right.OPEN_ORDERS);
      case "ClosedOrders", "TradesHistory" -> List.of(Right.CLOSED_ORDERS);
      case "QueryOrders" -> List.of(Right.OPEN_ORDERS, Right.CLOSED_ORDERS);
      case "GetApiKeyInfo" -> List.of(Right.values());
      default -> List.of(Right.FUNDS);
    };
  }

  private JsonNode balances() {
    ObjectNode all = Json.object();
    exchange.balances.forEach(
        (asset, total) ->
            all.putObject(KrakenSimulator.assetCode(asset))
                .put(
                    "balance",
                    total
                        .subtract(exchange.earning.getOrDefault(asset, BigDecimal.ZERO))
                        .toPlainString())
                .put("hold_trade", exchange.locked(asset).toPlainString()));
    exchange.earning.forEach(
        (asset, part) ->
            all.putObject(KrakenSimulator.assetName(asset) + ".F")
                .put("balance", part.toPlainString())
                .put("hold_trade", "0"));
    return all;
  }

  /** Places an order. A stop that the price has passed trades at once. */
  private Object add(Map<String, String> given) {
    checkDeadline(given);
    String clientId = given.getOrDefault("cl_ord_id", "none");
    String type = given.get("ordertype");
    RejectReason.PARAMETER.unless(clientId.length() <= 18 || clientId.matches("[0-9a-f]{32}"));
    RejectReason.PARAMETER.unless(
        type.matches(given.containsKey("price") ? "limit|stop-loss" : "market"));
    Entry order =
        exchange.draft(
            exchange.pair(given.get("pair")),
            clientId,
            given.get("type").equals("buy"),
            given.get("volume"),
            type.equals("limit") ? given.get("price") : null,
            type.equals("stop-loss") ? given.get("price") : null);
    order.selfTradePrevention =
        switch (given.getOrDefault("stptype", "cancel-newest")) {
          case "cancel-newest" -> SelfTradePrevention.CANCEL_NEWEST;
          case "cancel-oldest" -> SelfTradePrevention.CANCEL_OLDEST;
          case "cancel-both" -> SelfTradePrevention.CANCEL_BOTH;
          default -> throw RejectReason.PARAMETER.refusal();
        };
    Object description =
        Map.of(
            "order",
            "%s %s %s @ market"
                .formatted(given.get("type"), given.get("volume"), given.get("pair")));
    if (Boolean.parseBoolean(given.get("validate"))) {
      return Map.of("descr", description);
    }
    RejectReason.ORDER_RATE.unless(count(order.pair, 1));
    exchange.accept(order);
    return Map.of("txid", List.of(txid(order)), "descr", description);
  }

  private Object amend(Map<String, String> given) {
    checkDeadline(given);
    Entry order = chosen(given).filter(Entry::isOpen).orElseThrow(RejectReason.NOT_OPEN::refusal);
    RejectReason.PARAMETER.unless(order.stop != null);
    order.pair.checkStatus(false);
    RejectReason.ORDER_RATE.unless(count(order.pair, AMEND_COSTS[ageClass(order)]));
    Entry wanted =
        exchange.draft(
            order.pair,
            order.clientId,
            order.buy,
            given.get("order_qty"),
            null,
            given.get("trigger_price"));
    BigDecimal own = exchange.stopsLockFunds ? order.needs() : BigDecimal.ZERO;
    RejectReason.FUNDS.unless(
        wanted.needs().compareTo(exchange.free(order.spends()).add(own)) <= 0);
    order.quantity = wanted.quantity;
    order.stop = wanted.stop;
    exchange.tradeIfDue(order);
    return Map.of("amend_id", "T" + order.id);
  }

  private void checkDeadline(Map<String, String> given) {
    long ahead =
        given.containsKey("deadline") ? Times.parse(given.get("deadline")) - exchange.now() : 2000;
    RejectReason.EXPIRED.unless(ahead >= 2000 && ahead <= 60_000);
  }

  private boolean count(Pair pair, int points) {
    return counters
        .computeIfAbsent(pair, key -> new RateCounter(60, 1))
        .add(points, exchange.now());
  }

  private int ageClass(Entry order) {
    long seconds = (exchange.now() - order.placedAt) / 1000;
    return (int) IntStream.of(AGES).filter(age -> seconds >= age).count();
  }

  private Object query(String[] ids) {
    RejectReason.PARAMETER.unless(ids.length <= PAGE);
    List<Entry> found =
        Stream.of(ids)
            .map(
                id ->
                    byTxid(id)
                        .filter(exchange::isVisible)
                        .orElseThrow(RejectReason.NO_ORDER::refusal))
            .toList();
    found.forEach(
        order ->
            RejectReason.RIGHT.unless(
                exchange.rights.contains(
                    order.isOpen() ? Right.OPEN_ORDERS : Right.CLOSED_ORDERS)));
    return describe(found.stream());
  }

  private Stream<Entry> closed(Map<String, String> given) {
    Stream<Entry> newestFirst =
        IntStream.iterate(exchange.ended.size() - 1, i -> i >= 0, i -> i - 1)
            .mapToObj(exchange.ended::get);
    return narrowed(newestFirst, given)
        .filter(order -> !order.isOpen() && exchange.isVisible(order));
  }

  private Object trades(Map<String, String> given) {
    List<Trade> all =
        exchange.visibleTrades(
            Long.parseLong(given.getOrDefault("start", "0")) * 1000 + 1,
            Long.parseLong(given.getOrDefault("end", "9999999999")) * 1000);
    ObjectNode trades = Json.object();
    page(all.stream(), given)
        .forEach(
            trade ->
                trades
                    .putObject("T" + trade.id())
                    .put("ordertxid", txid(exchange.orderOf(trade)))
                    .put("pair", exchange.code(exchange.orderOf(trade).pair))
                    .put("type", exchange.orderOf(trade).buy ? "buy" : "sell")
                    .put("time", trade.time() / 1000)
                    .put("vol", trade.quantity().toPlainString()));
    return Map.of("trades", trades, "count", all.size());
  }

  private static <T> Stream<T> page(Stream<T> all, Map<String, String> given) {
    return all.skip(Long.parseLong(given.getOrDefault("ofs", "0"))).limit(PAGE);
  }

  private Stream<Entry> narrowed(Stream<Entry> all, Map<String, String> given) {
    return given.containsKey("cl_ord_id")
        ? chosen(given).filter(exchange::isVisible).stream()
        : all;
  }

  private Optional<Entry> chosen(Map<String, String> given) {
    return given.containsKey("txid")
        ? byTxid(given.get("txid"))
        : exchange.named(given.get("cl_ord_id"));
  }

  private Optional<Entry> byTxid(String id) {
    return id.matches("O[0-9]+")
        ? exchange.numbered(Long.parseLong(id.substring(1)))
        : Optional.empty();
  }

  private static String txid(Entry order) {
    return "O" + order.id;
  }

  private Map<String, JsonNode> describe(Stream<Entry> found) {
    return found.collect(toMap(KrakenTrading::txid, this::describe));
  }

  private JsonNode describe(Entry order) {
    ObjectNode json =
        Json.object()
            .put("status", order.isOpen() ? "open" : order.cancelled ? "canceled" : "closed")
            .put("opentm", order.placedAt / 1000)
            .put("vol", order.quantity.toPlainString())
            .put("vol_exec", order.sum(Trade::quantity).toPlainString())
            .put("cost", order.sum(Trade::value).toPlainString())
            .put("fee", order.sum(Trade::fee).toPlainString());
    if (!order.isFromSite()) {
      json.put("cl_ord_id", order.clientId);
    }
    String type = order.stop != null ? "stop-loss" : order.limit == null ? "market" : "limit";
    json.putObject("descr")
        .put("pair", exchange.name(order.pair))
        .put("type", order.buy ? "buy" : "sell")
        .put("ordertype", type)
        .put("price", type.equals("market") ? "0" : order.level().toPlainString());
    return json;
  }
}
