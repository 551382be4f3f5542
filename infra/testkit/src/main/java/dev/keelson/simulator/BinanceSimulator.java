package dev.keelson.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Types;
import dev.keelson.testkit.LoopbackServer.Received;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Clock;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Binance's spot REST API. The fee comes out of the asset received, or out of BNB. */
final class BinanceSimulator extends Simulator {
  private static final int WEIGHT_PER_MINUTE = 6000;
  private static final String BNB = "BNB";
  private static final String MARKET =
      """
      {"symbol": "%s", "status": "%s", "baseAsset": "%s", "quoteAsset": "%s", "baseAssetPrecision": 8, "quotePrecision": 8,
        "orderTypes": ["LIMIT", "LIMIT_MAKER", "MARKET"%s], "ocoAllowed": %s, "isSpotTradingAllowed": true,
        "filters": [{"filterType": "PRICE_FILTER", "minPrice": "0.10000000", "maxPrice": "1000000.00000000", "tickSize": "0.10000000"},
          {"filterType": "LOT_SIZE", "minQty": "0.00001000", "maxQty": "9000.00000000", "stepSize": "0.00001000"},
          {"filterType": "MARKET_LOT_SIZE", "minQty": "0.00000000", "maxQty": "%s", "stepSize": "0.00000000"},
          {"filterType": "NOTIONAL", "minNotional": "5.00000000", "applyMinToMarket": true, "maxNotional": "%s", "applyMaxToMarket": true},
          {"filterType": "MAX_NUM_ALGO_ORDERS", "maxNumAlgoOrders": %s}%s]}
      """;
  private static final String BAND =
      """
      , {"filterType": "PERCENT_PRICE_BY_SIDE", "bidMultiplierDown": "%s", "bidMultiplierUp": "%s",
        "askMultiplierDown": "%s", "askMultiplierUp": "%s", "avgPriceMins": 5}
      """;

  private final BinanceTrading trading = new BinanceTrading(this);
  private long minute;
  private int weight;

  BinanceSimulator(Clock clock) {
    super(clock, "0.001");
  }

  @Override
  String callName(Received request) {
    return switch (route(request)) {
      case "POST order", "POST orderList/oco" -> "place";
      case "POST order/test" -> "test";
      case "POST order/cancelReplace" -> "replace";
      case "GET avgPrice", "GET referencePrice" -> "average";
      case "GET order", "GET openOrders" -> "find";
      case "DELETE order" -> "cancel";
      case "GET myTrades" -> "trades";
      case "GET account" -> "balance";
      case "GET exchangeInfo" -> "listing";
      case "GET klines" -> "candles";
      case "GET ticker/24hr" -> "ticker";
      case "GET time" -> "time";
      case "GET /sapi/v1/account/apiRestrictions" -> "restrictions";
      default -> route(request);
    };
  }

  @Override
  Object answer(Received request, Map<String, String> given) {
    weigh(route(request), given);
    return switch (callName(request)) {
      case "time" -> Map.of("serverTime", now());
      case "listing" -> {
        RejectReason.PARAMETER.unless(
            knowsPermissionSets || !given.containsKey("showPermissionSets"));
        yield Map.of("symbols", chosen(given).stream().map(this::listing).toList());
      }
      case "ticker" ->
          given.containsKey("symbol")
              ? ticker(pair(given.get("symbol")))
              : chosen(given).stream().map(this::ticker).toList();
      case "candles" -> klines(given);
      case "average" -> average(route(request), pair(given.get("symbol")));
      default -> {
        authorise(request, given);
        yield trading.answer(route(request), given);
      }
    };
  }

  @Override
  Answer refusal(RejectReason reason) {
    String error =
        switch (reason) {
          case KEY -> "-1022 Signature for this request is not valid.";
          case RIGHT -> "-2015 Invalid API-key, IP, or permissions for action.";
          case EXPIRED, NONCE -> "-1021 Timestamp for this request is outside of the recvWindow.";
          case CALL_RATE, ORDER_RATE -> "-1003 Too much request weight used.";
          case OVERLOADED -> "-1008 Server is currently overloaded with other requests.";
          case PARAMETER -> "-1104 Not all sent parameters were read.";
          case SYMBOL -> "-1121 Invalid symbol.";
          case CLOSED, POST_ONLY, LIMIT_ONLY -> "-2010 Market is closed.";
          case STEP -> "-1013 Filter failure: LOT_SIZE";
          case TICK -> "-1013 Filter failure: PRICE_FILTER";
          case MINIMUM, MAX_VALUE -> "-1013 Filter failure: NOTIONAL";
          case PRICE_BAND -> "-1013 Filter failure: PERCENT_PRICE_BY_SIDE";
          case MAX_QUANTITY -> "-1013 Filter failure: MARKET_LOT_SIZE";
          case TOO_MANY_STOPS -> "-1013 Filter failure: MAX_NUM_ALGO_ORDERS";
          case FUNDS -> "-2010 Account has insufficient balance for requested action.";
          case DUPLICATE -> "-2010 Duplicate order sent.";
          case NO_STOPS -> "-2010 Stop loss orders are not supported for this symbol.";
          case NO_LISTS -> "-2010 OCO orders are not supported for this symbol";
          case WOULD_TRIGGER -> "-2010 Order would trigger immediately.";
          case LIST_PRICES -> "-2010 The relationship of the prices for the orders is not correct.";
          case NO_ORDER -> "-2013 Order does not exist.";
          case NOT_OPEN -> "-2011 Unknown order sent.";
          case NO_REFERENCE_PRICE -> "-2043 This symbol doesn't have a reference price.";
          case ROUTE -> "-1020 This operation is not supported.";
        };
    note(error);
    String[] parts = error.split(" ", 2);
    return new Answer(
        reason == RejectReason.CALL_RATE ? 429 : reason == RejectReason.RIGHT ? 401 : 400,
        Map.of("code", Integer.valueOf(parts[0]), "msg", parts[1]));
  }

  @Override
  Fee fee(Entry order, BigDecimal quantity, BigDecimal value) {
    Symbol symbol = order.pair.symbol;
    BigDecimal inBnb =
        symbol.base().equals(BNB)
            ? quantity.multiply(fee)
            : inBnb(value.multiply(fee), symbol.quote());
    // The coins that this fill has spent still count as locked.
    BigDecimal stillLocked =
        order.spends().equals(BNB) ? (order.buy ? value : quantity) : BigDecimal.ZERO;
    if (feesInBnb && inBnb.compareTo(free(BNB).add(stillLocked)) <= 0) {
      return new Fee(inBnb, BNB);
    }
    return order.buy
        ? new Fee(quantity.multiply(fee), symbol.base())
        : new Fee(value.multiply(fee), symbol.quote());
  }

  /** Converts an amount at the price of BNB in that asset, which is 1,000 if it is not listed. */
  private BigDecimal inBnb(BigDecimal amount, String asset) {
    return listed()
        .filter(pair -> name(pair).equals(BNB + asset))
        .map(pair -> amount.divide(pair.price, 8, RoundingMode.UP))
        .findFirst()
        .orElse(asset.equals(BNB) ? amount : amount.movePointLeft(3));
  }

  @Override
  String name(Pair pair) {
    return pair.symbol.base() + pair.symbol.quote();
  }

  private static String route(Received request) {
    return request.method() + " " + request.uri().getPath().replace("/api/v3/", "");
  }

  private void weigh(String route, Map<String, String> given) {
    boolean oneMarket = given.containsKey("symbol");
    weight = now() / Times.MINUTE == minute ? weight : 0;
    minute = now() / Times.MINUTE;
    weight +=
        switch (route) {
          case "GET exchangeInfo", "GET account" -> 20;
          case "GET myTrades" -> given.containsKey("orderId") ? 5 : 20;
          case "GET openOrders" -> oneMarket ? 6 : 80;
          case "GET ticker/24hr" -> oneMarket ? 2 : given.containsKey("symbols") ? 40 : 80;
          case "GET order" -> 4;
          case "GET klines", "GET avgPrice", "GET referencePrice" -> 2;
          default -> 1;
        };
    RejectReason.CALL_RATE.unless(weight <= WEIGHT_PER_MINUTE);
  }

  private List<Pair> chosen(Map<String, String> given) {
    if (given.containsKey("symbols")) {
      return Json.readOrMissing(given.get("symbols"))
          .valueStream()
          .map(name -> pair(name.asText()))
          .toList();
    }
    return given.containsKey("symbol") ? List.of(pair(given.get("symbol"))) : listed().toList();
  }

  private JsonNode listing(Pair pair) {
    return Json.readOrMissing(
        MARKET.formatted(
            name(pair),
            pair.status == Pair.Status.HALTED ? "HALT" : pair.status,
            pair.symbol.base(),
            pair.symbol.quote(),
            pair.takesStops ? ", \"STOP_LOSS\"" : "",
            pair.takesLists,
            pair.maxMarketQuantity,
            pair.maxValue,
            pair.maxStops,
            pair.hasBand()
                ? BAND.formatted(
                    pair.buyBand.down(),
                    pair.buyBand.up(),
                    pair.sellBand.down(),
                    pair.sellBand.up())
                : ""));
  }

  private Object average(String route, Pair pair) {
    if (route.equals("GET avgPrice")) {
      return Map.of("mins", 5, "price", pair.average().toPlainString(), "closeTime", now());
    }
    RejectReason.NO_REFERENCE_PRICE.unless(pair.referencePrice != null);
    return Map.of(
        "symbol",
        name(pair),
        "referencePrice",
        pair.referencePrice.toPlainString(),
        "timestamp",
        now());
  }

  private JsonNode ticker(Pair pair) {
    boolean hasBook = pair.status != Pair.Status.HALTED && pair.status != Pair.Status.BREAK;
    return Json.object()
        .put("symbol", name(pair))
        .put("askPrice", (hasBook ? pair.quote(true) : BigDecimal.ZERO).toPlainString())
        .put("bidPrice", (hasBook ? pair.price : BigDecimal.ZERO).toPlainString())
        .put("lastPrice", pair.price.toPlainString())
        .put("volume", "123.5")
        .put("closeTime", now());
  }

  /**
   * Returns a page of candles. While candles lag, the one that has just closed is not there at all.
   */
  private Object klines(Map<String, String> given) {
    Interval interval =
        Types.oneOf(Interval.values()).parse(TextNode.valueOf(given.get("interval")));
    int limit = Integer.parseInt(given.getOrDefault("limit", "500"));
    long from = Long.parseLong(given.getOrDefault("startTime", "0"));
    long to =
        Math.min(
            Long.parseLong(given.getOrDefault("endTime", "" + now())),
            from > 0 ? from + limit * interval.millis() - 1 : now());
    long forming = interval.floor(now() - candleLag);
    return candles(
            pair(given.get("symbol")),
            interval,
            forming < interval.floor(now()) ? Math.min(to, forming - 1) : to,
            limit)
        .stream()
        .filter(row -> (long) row.get(0) >= from)
        .map(
            row ->
                Stream.concat(
                        row.stream(),
                        Stream.of((long) row.get(0) + interval.millis() - 1, "0", 1, "0", "0", "0"))
                    .toList())
        .toList();
  }

  private void authorise(Received request, Map<String, String> given) {
    byte[] payload =
        Stream.of(requireNonNullElse(request.uri().getRawQuery(), ""), request.body())
            .map(part -> part.replaceAll("&?signature=[^&]+", ""))
            .collect(Collectors.joining())
            .getBytes(UTF_8);
    String secret = keys.get(requireNonNullElse(request.header("X-MBX-APIKEY"), ""));
    RejectReason.KEY.unless(secret != null && signs(secret, given.get("signature"), payload));
    RejectReason.RIGHT.unless(
        rights.contains(request.method().equals("GET") ? Right.FUNDS : Right.TRADE));
    long age = now() - Long.parseLong(given.get("timestamp"));
    RejectReason.EXPIRED.unless(
        age > -1000 && age <= Long.parseLong(given.getOrDefault("recvWindow", "5000")));
  }

  private boolean signs(String secret, String signature, byte[] payload) {
    if (publicKey == null) {
      return HexFormat.of()
          .formatHex(mac("HmacSHA256", secret.getBytes(UTF_8), payload))
          .equalsIgnoreCase(signature);
    }
    try {
      Signature check =
          Signature.getInstance(
              publicKey.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "Ed25519");
      check.initVerify(publicKey);
      check.update(payload);
      return check.verify(Base64.getDecoder().decode(signature));
    } catch (GeneralSecurityException | IllegalArgumentException malformed) {
      return false;
    }
  }
}
