package dev.keelson.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.market.Interval;
import dev.keelson.testkit.LoopbackServer.Received;
import dev.keelson.text.Ids;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Kraken's spot REST API, for a key of the lowest tier. It keeps 720 candles, and refuses a nonce
 * that is not new.
 */
final class KrakenSimulator extends Simulator {
  private static final String PAIR =
      """
      {"altname": "%s", "wsname": "%s/%s", "base": "%s", "quote": "%s", "pair_decimals": 1,
        "lot_decimals": 5, "tick_size": "0.1", "ordermin": "0.00001", "costmin": "5", "status": "%s"}
      """;

  private final KrakenTrading trading = new KrakenTrading(this);
  private final Map<String, RateCounter> counters = new HashMap<>();
  private final Map<String, BigInteger> lastNonces = new HashMap<>();

  KrakenSimulator(Clock clock) {
    super(clock, "0.004");
  }

  @Override
  String callName(Received request) {
    return switch (method(request)) {
      case "AddOrder" -> request.body().contains("validate=true") ? "test" : "place";
      case "AmendOrder" -> "amend";
      case "QueryOrders", "OpenOrders", "ClosedOrders" -> "find";
      case "CancelOrder" -> "cancel";
      case "TradesHistory" -> "trades";
      case "BalanceEx" -> "balance";
      case "AssetPairs" -> "listing";
      case "OHLC" -> "candles";
      case "GetApiKeyInfo" -> "restrictions";
      default -> method(request).toLowerCase(Locale.ROOT);
    };
  }

  @Override
  Object answer(Received request, Map<String, String> given) {
    Object result =
        switch (method(request)) {
          case "Time" -> Map.of("unixtime", now() / 1000);
          case "Assets" ->
              balances.keySet().stream()
                  .collect(
                      toMap(
                          KrakenSimulator::assetCode,
                          asset ->
                              Map.of(
                                  "altname",
                                  assetName(asset),
                                  "decimals",
                                  10,
                                  "status",
                                  "enabled")));
          case "AssetPairs" -> chosen(given).collect(toMap(this::code, this::listing));
          case "Ticker" -> chosen(given).collect(toMap(this::code, KrakenSimulator::ticker));
          case "OHLC" ->
              ohlc(pair(given.get("pair")), Integer.parseInt(given.getOrDefault("interval", "1")));
          default -> {
            authorise(request, given);
            yield trading.answer(method(request), given);
          }
        };
    return Map.of("error", List.of(), "result", result);
  }

  @Override
  Answer refusal(RejectReason reason) {
    String error =
        switch (reason) {
          case KEY -> "EAPI:Invalid key";
          case RIGHT -> "EGeneral:Permission denied";
          case EXPIRED -> "EGeneral:Invalid arguments:deadline";
          case NONCE -> "EAPI:Invalid nonce";
          case CALL_RATE -> "EAPI:Rate limit exceeded";
          case ORDER_RATE -> "EOrder:Rate limit exceeded";
          case OVERLOADED -> "EService: Throttled: " + now() / 1000;
          case SYMBOL -> "EQuery:Unknown asset pair";
          case CLOSED -> "EService:Market in cancel_only mode";
          case POST_ONLY -> "EService:Market in post_only mode";
          case LIMIT_ONLY -> "EService:Market in limit_only mode";
          case TICK -> "EOrder:Tick size check failed";
          case MINIMUM -> "EOrder:Cost minimum not met";
          case FUNDS -> "EOrder:Insufficient funds";
          case DUPLICATE -> "EGeneral:Invalid arguments:cl_ord_id not unique";
          case NO_ORDER -> "EOrder:Invalid order";
          case NOT_OPEN -> "EOrder:Unknown order";
          case ROUTE -> "EGeneral:Unknown method";
          default -> "EGeneral:Invalid arguments";
        };
    note(error);
    return new Answer(200, Map.of("error", List.of(error)));
  }

  @Override
  Fee fee(Entry order, BigDecimal quantity, BigDecimal value) {
    return new Fee(value.multiply(fee), order.pair.symbol.quote());
  }

  @Override
  String name(Pair pair) {
    return assetName(pair.symbol.base()) + assetName(pair.symbol.quote());
  }

  /**
   * Returns a pair's name in replies. The oldest pairs go by their assets' codes, as in XXBTZUSD.
   */
  String code(Pair pair) {
    String quote = assetCode(pair.symbol.quote());
    return quote.equals(pair.symbol.quote()) ? name(pair) : assetCode(pair.symbol.base()) + quote;
  }

  static String assetName(String asset) {
    return asset.equals("BTC") ? "XBT" : asset;
  }

  static String assetCode(String asset) {
    return Map.of("BTC", "XXBT", "ETH", "XETH", "USD", "ZUSD").getOrDefault(asset, asset);
  }

  private static String method(Received request) {
    return request.uri().getPath().replaceFirst("^/0/(public|private)/", "");
  }

  private Stream<Pair> chosen(Map<String, String> given) {
    return given.containsKey("pair")
        ? Stream.of(given.get("pair").split(",")).map(this::pair)
        : listed();
  }

  private JsonNode listing(Pair pair) {
    return Json.readOrMissing(
        PAIR.formatted(
            name(pair),
            assetName(pair.symbol.base()),
            assetName(pair.symbol.quote()),
            assetCode(pair.symbol.base()),
            assetCode(pair.symbol.quote()),
            switch (pair.status) {
              case TRADING -> "online";
              case POST_ONLY -> "post_only";
              case LIMIT_ONLY -> "limit_only";
              default -> "cancel_only";
            }));
  }

  private static Object ticker(Pair pair) {
    return Map.of(
        "a", List.of(pair.quote(true), "1", "1"),
        "b", List.of(pair.price, "1", "1"),
        "c", List.of(pair.price, "1"),
        "v", List.of("1", "123.5"));
  }

  private Object ohlc(Pair pair, int minutes) {
    RejectReason.PARAMETER.unless(List.of(1, 5, 15, 30, 60, 240, 1440).contains(minutes));
    Interval interval =
        Arrays.stream(Interval.values())
            .filter(each -> each.millis() == minutes * Times.MINUTE)
            .findFirst()
            .orElseThrow();
    List<?> rows =
        candles(pair, interval, now(), 720).stream()
            .map(
                row ->
                    List.of(
                        (long) row.get(0) / 1000,
                        row.get(1),
                        row.get(2),
                        row.get(3),
                        row.get(4),
                        "0",
                        row.get(5),
                        1))
            .toList();
    return Map.of(code(pair), rows, "last", now() / 1000);
  }

  private void authorise(Received request, Map<String, String> given) {
    String key = requireNonNullElse(request.header("API-Key"), "");
    RejectReason.KEY.unless(keys.containsKey(key));
    byte[] signature =
        mac(
            "HmacSHA512",
            Base64.getDecoder().decode(keys.get(key)),
            request.uri().getPath().getBytes(UTF_8),
            Ids.sha256(given.get("nonce") + request.body()));
    RejectReason.KEY.unless(
        Base64.getEncoder().encodeToString(signature).equals(request.header("API-Sign")));
    BigInteger nonce = new BigInteger(given.get("nonce"));
    RejectReason.NONCE.unless(nonce.compareTo(lastNonces.getOrDefault(key, BigInteger.ZERO)) > 0);
    lastNonces.put(key, nonce);
    if (!method(request).matches("(Add|Cancel)Order")) {
      RateCounter counter = counters.computeIfAbsent(key, name -> new RateCounter(15, 0.33));
      RejectReason.CALL_RATE.unless(
          counter.add(method(request).equals("TradesHistory") ? 2 : 1, now()));
    }
  }
}
