package dev.keelson.binance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.Connector;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeSession;
import dev.keelson.client.Replies;
import dev.keelson.client.Requests;
import dev.keelson.client.ServerClock;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knowm.xchange.binance.Binance;

/** The connector for Binance's spot market. */
final class BinanceConnector implements Connector {

  private static final String UNKNOWN_SYMBOL = "-1121";
  private static final Set<String> UNKNOWN_PARAMETER = Set.of("-1101", "-1103", "-1104");

  private final ExchangeClient client;
  private final Clock clock;
  private final ServerClock serverClock;

  BinanceConnector(ExchangeClient client, Clock clock) {
    this.client = client;
    this.clock = clock;
    serverClock =
        new ServerClock(
            clock,
            () ->
                Replies.decimal(call(Binance.class, Binance::time).path("serverTime")).longValue());
  }

  @Override
  public Candles latest(Listing listing, Interval interval) {
    return candles(listing, interval, null, null);
  }

  @Override
  public Candles between(Listing listing, Interval interval, long from, long to) {
    return candles(listing, interval, Math.max(0, from), to - 1);
  }

  /**
   * Returns the interval to fetch. Candles of three days are built from days, since Binance's own
   * need not start on the same day in every market.
   */
  @Override
  public Interval sourceInterval(Interval interval) {
    return switch (interval) {
      case M2 -> Interval.M1;
      case M10 -> Interval.M5;
      case D3 -> Interval.D1;
      default -> interval;
    };
  }

  @Override
  public Ticker ticker(Listing listing) {
    return ticker(call(Binance.class, api -> api.ticker24h(listing.name())));
  }

  private static Ticker ticker(JsonNode reply) {
    return Replies.ticker(
        reply.path("askPrice"),
        reply.path("bidPrice"),
        reply.path("lastPrice"),
        reply.path("volume"));
  }

  @Override
  public Map<Symbol, Ticker> tickers(Collection<Listing> listings) {
    String names = Json.write(listings.stream().map(Listing::name).toList());
    JsonNode all =
        ifListed(api -> api.tickers(names))
            .orElseGet(() -> call(BinanceSpotApi.class, api -> api.tickers(null)));
    return Replies.readEach(
        listings,
        listing -> Replies.findBy(all, "symbol", listing.name()).map(found -> ticker(found)));
  }

  @Override
  public List<Symbol> symbols() {
    return allSymbols()
        .path("symbols")
        .valueStream()
        .filter(BinanceListings::isTrading)
        .flatMap(entry -> BinanceListings.symbol(entry).stream())
        .toList();
  }

  @Override
  public Map<Symbol, Listing> listings(Collection<Symbol> symbols) {
    List<String> names = symbols.stream().map(symbol -> symbol.base() + symbol.quote()).toList();
    JsonNode reply =
        names.size() == 1
            ? ifListed(api -> api.exchangeInfo(names.get(0), null, null)).orElseGet(Json::object)
            : ifListed(api -> api.exchangeInfo(null, Json.write(names), null))
                .orElseGet(this::allSymbols);
    Map<Symbol, Listing> found = new HashMap<>();
    for (JsonNode entry : reply.path("symbols")) {
      BinanceListings.symbol(entry)
          .filter(symbols::contains)
          .ifPresent(symbol -> found.put(symbol, BinanceListings.listing(symbol, entry)));
    }
    return found;
  }

  @Override
  public BigDecimal defaultTakerFee() {
    return new BigDecimal("0.001");
  }

  @Override
  public ServerClock serverClock() {
    return serverClock;
  }

  @Override
  public ExchangeClient client() {
    return client;
  }

  @Override
  public ExchangeSession session(Credentials credentials, long notAfter) {
    return new BinanceSession(this, credentials, notAfter, clock);
  }

  /**
   * Returns the price at the centre of a market's price band. That is the market's reference price
   * if it has one, and otherwise its recent average.
   */
  BigDecimal averagePrice(Listing listing) {
    try {
      JsonNode reference =
          call(BinanceSpotApi.class, api -> api.referencePrice(listing.name()))
              .path("referencePrice");
      if (reference.isTextual()) {
        return Replies.decimal(reference);
      }
    } catch (ExchangeFailure failure) {
      // Binance refuses for a market that never had one, and a regional host may answer 404.
      if (failure.kind() != Kind.REFUSED && failure.kind() != Kind.NOT_NOW) {
        throw failure;
      }
    }
    return Replies.decimal(
        call(BinanceSpotApi.class, api -> api.averagePrice(listing.name())).path("price"));
  }

  private <I> JsonNode call(Class<I> api, Requests.ApiMethod<I> call) {
    return call(api, null, call);
  }

  <I> JsonNode call(Class<I> api, @Nullable Credentials signedBy, Requests.ApiMethod<I> call) {
    JsonNode reply = client.send(Requests.of(api, client.host(), call), signedBy);
    int code = reply.path("code").asInt();
    if (code < 0) {
      String message = reply.path("msg").asText();
      throw new ExchangeFailure(
          kind(code, message),
          Integer.toString(code),
          "Binance answered " + code + ": " + Excerpts.of(message, 300));
    }
    return reply;
  }

  private Candles candles(
      Listing listing, Interval interval, @Nullable Long from, @Nullable Long to) {
    return Replies.candles(
        client.withConcurrencyLimit(
            () ->
                call(
                    Binance.class,
                    api -> api.klines(listing.name(), interval.spelling(), pageSize(), from, to))),
        interval,
        1,
        5);
  }

  /**
   * Sends a request that names symbols. Empty if Binance does not know one of them, which fails the
   * whole request.
   */
  private Optional<JsonNode> ifListed(Requests.ApiMethod<BinanceSpotApi> request) {
    try {
      return Optional.of(call(BinanceSpotApi.class, request));
    } catch (ExchangeFailure failure) {
      if (failure.code().equals(UNKNOWN_SYMBOL)) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  /**
   * Fetches the list of all symbols without their permission sets, which are most of its size. A
   * regional host may not know that parameter, and is then asked without it.
   */
  private JsonNode allSymbols() {
    try {
      return call(BinanceSpotApi.class, api -> api.exchangeInfo(null, null, false));
    } catch (ExchangeFailure failure) {
      if (UNKNOWN_PARAMETER.contains(failure.code())) {
        return call(BinanceSpotApi.class, api -> api.exchangeInfo(null, null, null));
      }
      throw failure;
    }
  }

  private static Kind kind(int code, String message) {
    return switch (code) {
      case -1000, -1001, -1006, -1007 -> Kind.IN_DOUBT;
      case -1003, -1008, -1015 -> Kind.NOT_NOW;
      case -1021 -> Kind.STALE;
      case -1002, -1022, -2008, -2014, -2015 -> Kind.BAD_KEY;
      default -> refusal(message);
    };
  }

  /**
   * Classifies a refusal by its message, since the matching engine has one code for all its
   * reasons.
   */
  private static Kind refusal(String message) {
    if (message.toLowerCase(Locale.ROOT).contains("duplicate")) {
      return Kind.DUPLICATE;
    }
    if (message.matches(
        "This (action|account|symbol) .*(disabled|may not|not permitted|restricted).*")) {
      return Kind.BLOCKED;
    }
    if (message.startsWith("Market is closed")) {
      return Kind.HALTED;
    }
    return message.matches(
            ".*would (trigger immediately|immediately match).*|The relationship of the prices.*")
        ? Kind.PASSED
        : Kind.REFUSED;
  }
}
