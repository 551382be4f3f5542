package dev.keelson.kraken;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.CoalescedRequest;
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
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.knowm.xchange.kraken.Kraken;

/** The connector for Kraken's spot market. */
final class KrakenConnector implements Connector {

  static final Duration RATE_LIMIT_BACKOFF = Duration.ofSeconds(15);

  private final ExchangeClient client;
  private final Clock clock;
  private final KrakenKeyLimiter limiter;
  private final ServerClock serverClock;
  private final Map<String, CoalescedRequest<JsonNode>> openOrders = new ConcurrentHashMap<>();

  KrakenConnector(ExchangeClient client, KrakenKeyLimiter limiter, Clock clock) {
    this.client = client;
    this.clock = clock;
    this.limiter = limiter;
    serverClock =
        new ServerClock(
            clock,
            () ->
                Replies.decimal(publicCall(Kraken::getServerTime).path("unixtime")).longValue()
                    * 1000);
  }

  /**
   * Returns the latest closed candles. Kraken's last row is dropped, since it may still change even
   * after its time is over.
   */
  @Override
  public Candles latest(Listing listing, Interval interval) {
    JsonNode result =
        client.withConcurrencyLimit(
            () ->
                publicCall(
                    api ->
                        api.getOHLC(
                            listing.name(), (int) (interval.millis() / Times.MINUTE), null)));
    Candles rows =
        Replies.candles(
            result.valueStream().filter(JsonNode::isArray).findFirst().orElse(result),
            interval,
            1000,
            6);
    return rows.slice(0, Math.max(0, rows.size() - 1));
  }

  @Override
  public boolean givesOnlyClosed() {
    return true;
  }

  /**
   * Returns the part of the latest page between the two times, since Kraken serves no older
   * candles.
   */
  @Override
  public Candles between(Listing listing, Interval interval, long from, long to) {
    if (to <= serverClock.now() - (pageSize() - 2L) * interval.millis()) {
      return new CandlesBuilder(0).build(interval);
    }
    Candles all = latest(listing, interval);
    return all.slice(all.openedBefore(from), all.openedBefore(to));
  }

  /**
   * Returns the interval to fetch. Weeks are built from days, since Kraken's own do not start on
   * Monday.
   */
  @Override
  public Interval sourceInterval(Interval interval) {
    return switch (interval) {
      case M10 -> Interval.M5;
      case M2, M3 -> Interval.M1;
      case H2, H6 -> Interval.H1;
      case H8, H12 -> Interval.H4;
      case D3, W1 -> Interval.D1;
      default -> interval;
    };
  }

  @Override
  public Ticker ticker(Listing listing) {
    return ticker(
        publicCall(api -> api.getTicker(listing.name()))
            .valueStream()
            .findFirst()
            .orElseThrow(() -> Replies.unexpected("a ticker")));
  }

  private static Ticker ticker(JsonNode reply) {
    return Replies.ticker(reply.at("/a/0"), reply.at("/b/0"), reply.at("/c/0"), reply.at("/v/1"));
  }

  @Override
  public Map<Symbol, Ticker> tickers(Collection<Listing> listings) {
    JsonNode all = tickersOf(String.join(",", listings.stream().map(Listing::name).toList()));
    return Replies.readEach(
        listings,
        listing -> Optional.ofNullable(all.get(listing.code())).map(found -> ticker(found)));
  }

  @Override
  public List<Symbol> symbols() {
    return pairs().valueStream().flatMap(pair -> KrakenListings.symbol(pair).stream()).toList();
  }

  @Override
  public Map<Symbol, Listing> listings(Collection<Symbol> symbols) {
    JsonNode pairs = pairs();
    Map<Symbol, String> codes = new HashMap<>();
    pairs.forEachEntry(
        (code, pair) ->
            KrakenListings.symbol(pair).ifPresent(usual -> codes.putIfAbsent(usual, code)));
    Map<Symbol, Listing> found = new HashMap<>();
    for (Symbol symbol : symbols) {
      String code = codes.get(KrakenListings.usual(symbol));
      if (code != null) {
        found.put(symbol, KrakenListings.listing(symbol, code, pairs.get(code)));
      }
    }
    return found;
  }

  @Override
  public BigDecimal defaultTakerFee() {
    return new BigDecimal("0.008");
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
    return new KrakenSession(this, limiter, credentials, notAfter, clock);
  }

  CoalescedRequest<JsonNode> openOrders(Credentials credentials) {
    return openOrders.computeIfAbsent(
        credentials.fingerprint(), key -> new CoalescedRequest<>(clock));
  }

  /**
   * Sends a request and returns its result. Kraken reports errors in the body of a reply with
   * status 200.
   */
  <I> JsonNode call(Class<I> api, @Nullable Credentials signedBy, Requests.ApiMethod<I> call) {
    JsonNode reply = client.send(Requests.of(api, client.host(), call), signedBy);
    String error =
        reply
            .path("error")
            .valueStream()
            .map(JsonNode::asText)
            .filter(entry -> entry.startsWith("E"))
            .findFirst()
            .orElse(null);
    if (error == null && reply.path("result").isContainerNode()) {
      return reply.get("result");
    }
    if (error == null) {
      throw Replies.unexpected("a result");
    }
    if (error.matches("EService: ?Throttled.*|E(General|Auth):Too many requests.*")) {
      throw client.backoffs().pauseHost(error, RATE_LIMIT_BACKOFF);
    }
    if (error.startsWith("EGeneral:Temporary lockout")) {
      throw client.backoffs().pauseHost(error, Duration.ofMinutes(20));
    }
    throw new ExchangeFailure(kind(error), error, "Kraken answered " + Excerpts.of(error, 300));
  }

  private JsonNode publicCall(Requests.ApiMethod<Kraken> call) {
    return call(Kraken.class, null, call);
  }

  /**
   * Classifies an error. One that is not known to be a refusal is in doubt, since the request may
   * have been carried out.
   */
  private static Kind kind(String error) {
    if (error.matches("EAPI:Invalid (key|signature).*|EGeneral:Permission denied.*")) {
      return Kind.BAD_KEY;
    }
    if (error.startsWith("EAPI:Invalid nonce")) {
      return Kind.STALE;
    }
    if (error.matches(".*Rate limit exceeded|EGeneral:Invalid arguments:deadline.*")) {
      return Kind.NOT_NOW;
    }
    if (error.matches("EAccount:.*|ETrade:User Locked.*|EAPI:Feature disabled.*")) {
      return Kind.BLOCKED;
    }
    if (error.matches("(?i).*(cl_ord_id not unique|duplicate).*")) {
      return Kind.DUPLICATE;
    }
    if (error.startsWith("EService:Market in ")) {
      return Kind.HALTED;
    }
    return error.matches("(EOrder|EQuery|EAPI|ETrade):.*|EGeneral:Invalid arguments.*")
        ? Kind.REFUSED
        : Kind.IN_DOUBT;
  }

  private JsonNode pairs() {
    return publicCall(api -> api.getAssetPairs(null));
  }

  /**
   * Fetches the tickers of these pairs. One unknown pair fails the whole request, and all tickers
   * are then fetched instead.
   */
  private JsonNode tickersOf(String names) {
    try {
      return publicCall(api -> api.getTicker(names));
    } catch (ExchangeFailure failure) {
      if (failure.code().startsWith("EQuery:")) {
        return publicCall(api -> api.getTicker(null));
      }
      throw failure;
    }
  }
}
