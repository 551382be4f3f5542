package dev.keelson.simulator;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.simulator.Book.Entry;
import dev.keelson.simulator.Book.Trade;
import dev.keelson.simulator.Simulator.Answer;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The signed calls of Binance's API. */
record BinanceTrading(BinanceSimulator exchange) {
  Object answer(String route, Map<String, String> given) {
    Pair pair = given.containsKey("symbol") ? exchange.pair(given.get("symbol")) : null;
    return switch (route) {
      case "GET account" -> account();
      case "GET /sapi/v1/account/apiRestrictions" ->
          Map.of(
              "ipRestrict", exchange.keyHasAllowList, "enableWithdrawals", exchange.keyMayWithdraw);
      case "POST order/test" -> {
        single(pair, given);
        yield Map.of();
      }
      case "POST order" -> place(single(pair, given), given);
      case "POST order/cancelReplace" -> cancelReplace(pair, given);
      case "POST orderList/oco" -> placeList(pair, given);
      case "GET order" ->
          describe(
              chosen(pair, given)
                  .filter(exchange::isVisible)
                  .orElseThrow(RejectReason.NO_ORDER::refusal));
      case "GET openOrders" ->
          exchange
              .visibleOpen()
              .filter(order -> pair == null || order.pair == pair)
              .map(this::describe)
              .toList();
      case "DELETE order" -> {
        Entry order = chosen(pair, given).orElseThrow(RejectReason.NOT_OPEN::refusal);
        exchange.cancel(order);
        yield order.twin == null ? describe(order) : describeList(order);
      }
      case "GET myTrades" -> trades(pair, given);
      default -> throw RejectReason.ROUTE.refusal();
    };
  }

  private Object account() {
    return Map.of(
        "uid",
        exchange.url().getPort(),
        "canTrade",
        true,
        "commissionRates",
        Map.of("maker", exchange.fee.toPlainString(), "taker", exchange.fee.toPlainString()),
        "balances",
        exchange.balances.keySet().stream()
            .map(
                asset ->
                    Map.of(
                        "asset",
                        asset,
                        "free",
                        exchange.free(asset),
                        "locked",
                        exchange.locked(asset)))
            .toList());
  }

  private Entry single(Pair pair, Map<String, String> given) {
    return draft(
        pair,
        given,
        given.get("newClientOrderId"),
        given.get("type"),
        given.get("price"),
        given.get("stopPrice"));
  }

  private Entry draft(
      Pair pair,
      Map<String, String> given,
      String clientId,
      String type,
      String limit,
      String stop) {
    RejectReason.PARAMETER.unless(
        type.startsWith("LIMIT") == (limit != null) && type.equals("STOP_LOSS") == (stop != null));
    Entry order =
        exchange.draft(
            pair, clientId, given.get("side").equals("BUY"), given.get("quantity"), limit, stop);
    RejectReason.MAX_QUANTITY.unless(
        limit != null || order.quantity.compareTo(pair.maxMarketQuantity) <= 0);
    RejectReason.MAX_VALUE.unless(
        order.quantity.multiply(order.level()).compareTo(pair.maxValue) <= 0);
    RejectReason.PRICE_BAND.unless(
        (limit == null && stop == null) || pair.isInBand(order.buy, order.level()));
    if (stop != null) {
      RejectReason.NO_STOPS.unless(pair.takesStops);
      RejectReason.TOO_MANY_STOPS.unless(
          exchange.open(pair).stream().filter(open -> open.stop != null).count() < pair.maxStops);
    }
    return order;
  }

  private Object place(Entry order, Map<String, String> given) {
    RejectReason.WOULD_TRIGGER.unless(order.stop == null || !order.isMetAt(order.pair.price));
    exchange.accept(order);
    ObjectNode full = describe(order).set("fills", describe(order.trades));
    return given.getOrDefault("newOrderRespType", order.stop == null ? "FULL" : "ACK").equals("ACK")
        ? full.retain("symbol", "orderId", "clientOrderId")
        : full;
  }

  /**
   * Cancels an order and places another. The filters are checked first, but what the matching
   * engine refuses is refused after the cancel.
   */
  private Object cancelReplace(Pair pair, Map<String, String> given) {
    RejectReason.PARAMETER.unless("STOP_ON_FAILURE".equals(given.get("cancelReplaceMode")));
    Entry successor = single(pair, given);
    ObjectNode result =
        Json.object().put("cancelResult", "FAILURE").put("newOrderResult", "NOT_ATTEMPTED");
    try {
      Entry old =
          exchange
              .numbered(Long.parseLong(given.get("cancelOrderId")))
              .filter(order -> order.pair == pair)
              .orElseThrow(RejectReason.NOT_OPEN::refusal);
      exchange.cancel(old);
      result.put("cancelResult", "SUCCESS").put("newOrderResult", "FAILURE");
      result.set("cancelResponse", describe(old));
      result.set("newOrderResponse", Json.tree(place(successor, given)));
      return result.put("newOrderResult", "SUCCESS");
    } catch (RejectReason.Refused refused) {
      boolean cancelled = result.has("cancelResponse");
      result.set(
          cancelled ? "newOrderResponse" : "cancelResponse",
          Json.tree(exchange.refusal(refused.reason).body()));
      return cancelled
          ? new Answer(
              409,
              Map.of(
                  "code", -2021, "msg", "Order cancel-replace partially failed.", "data", result))
          : new Answer(
              400, Map.of("code", -2022, "msg", "Order cancel-replace failed.", "data", result));
    }
  }

  private Object placeList(Pair pair, Map<String, String> given) {
    RejectReason.NO_LISTS.unless(pair.takesLists);
    Entry above = leg(pair, given, "above");
    Entry below = leg(pair, given, "below");
    RejectReason.PARAMETER.unless(
        (above.buy ? above : below).stop != null && (above.buy ? below : above).limit != null);
    RejectReason.LIST_PRICES.unless(
        above.level().compareTo(pair.price) > 0 && below.level().compareTo(pair.price) < 0);
    above.twin = below;
    below.twin = above;
    exchange.accept(below, above);
    return describeList(below);
  }

  private Entry leg(Pair pair, Map<String, String> given, String which) {
    return draft(
        pair,
        given,
        given.get(which + "ClientOrderId"),
        given.get(which + "Type"),
        given.get(which + "Price"),
        given.get(which + "StopPrice"));
  }

  private Optional<Entry> chosen(Pair pair, Map<String, String> given) {
    return (given.containsKey("orderId")
            ? exchange.numbered(Long.parseLong(given.get("orderId")))
            : exchange.named(given.get("origClientOrderId")).filter(order -> !isRenamed(order)))
        .filter(order -> order.pair == pair);
  }

  /** Returns whether an order has lost its client id, which a cancel replaces. */
  private static boolean isRenamed(Entry order) {
    return order.cancelled && !order.expired;
  }

  /** Returns a page of trades. Without a first id or time, that is the latest page. */
  private JsonNode trades(Pair pair, Map<String, String> given) {
    long fromId = Long.parseLong(given.getOrDefault("fromId", "0"));
    Stream<Trade> source =
        given.containsKey("orderId")
            ? chosen(pair, given).filter(exchange::isVisible).stream()
                .flatMap(order -> order.trades.stream())
            : exchange
                .visibleTrades(
                    Long.parseLong(given.getOrDefault("startTime", "0")),
                    Long.parseLong(given.getOrDefault("endTime", "" + Long.MAX_VALUE)))
                .stream();
    List<Trade> all =
        source
            .filter(trade -> exchange.orderOf(trade).pair == pair && trade.id() >= fromId)
            .sorted(Comparator.comparing(Trade::id))
            .toList();
    int size = Math.min(all.size(), Integer.parseInt(given.getOrDefault("limit", "500")));
    int first =
        given.containsKey("fromId") || given.containsKey("startTime") ? 0 : all.size() - size;
    return describe(all.subList(first, first + size));
  }

  private Object describeList(Entry leg) {
    return Map.of(
        "contingencyType", "OCO", "orderReports", List.of(describe(leg.twin), describe(leg)));
  }

  private ObjectNode describe(Entry order) {
    String open = order.trades.isEmpty() ? "NEW" : "PARTIALLY_FILLED";
    String ended = !order.cancelled ? "FILLED" : order.expired ? "EXPIRED" : "CANCELED";
    String limit = order.twin == null ? "LIMIT" : "LIMIT_MAKER";
    return Json.object()
        .put("symbol", exchange.name(order.pair))
        .put("orderId", order.id)
        .put("clientOrderId", isRenamed(order) ? "cancel-" + order.id : order.clientId)
        .put("time", order.placedAt)
        .put("side", order.buy ? "BUY" : "SELL")
        .put("type", order.stop != null ? "STOP_LOSS" : order.limit == null ? "MARKET" : limit)
        .put("price", requireNonNullElse(order.limit, BigDecimal.ZERO).toPlainString())
        .put("stopPrice", requireNonNullElse(order.stop, BigDecimal.ZERO).toPlainString())
        .put("origQty", order.quantity.toPlainString())
        .put("executedQty", order.sum(Trade::quantity).toPlainString())
        .put("cummulativeQuoteQty", order.sum(Trade::value).toPlainString())
        .put("status", order.isOpen() ? open : ended);
  }

  private JsonNode describe(List<Trade> trades) {
    return Json.tree(
        trades.stream()
            .map(
                trade ->
                    Json.object()
                        .put("id", trade.id())
                        .put("orderId", trade.orderId())
                        .put("time", trade.time())
                        .put("isBuyer", exchange.orderOf(trade).buy)
                        .put("price", trade.price().toPlainString())
                        .put("qty", trade.quantity().toPlainString())
                        .put("commission", trade.fee().toPlainString())
                        .put("commissionAsset", trade.feeAsset()))
            .toList());
  }
}
