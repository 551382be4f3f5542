package dev.keelson.kraken;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.client.Backoffs.RequestKind;
import dev.keelson.client.CoalescedRequest;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeSession;
import dev.keelson.client.LogicalTime;
import dev.keelson.client.MarketData;
import dev.keelson.client.Replies;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.text.Json;
import java.io.IOException;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.knowm.xchange.kraken.service.KrakenDigest;
import si.mazi.rescu.ParamsDigest;

/** Signed calls to Kraken. */
final class KrakenSession implements ExchangeSession {
  /** How many orders or trades one reply has at most. */
  static final int PAGE = 50;

  /** A call, given its nonce, the key and what signs it. */
  interface Signed {
    void on(KrakenPrivateApi api, long nonce, String key, ParamsDigest signature)
        throws IOException;
  }

  private final KrakenConnector kraken;
  private final KrakenKeyLimiter limiter;
  private final Credentials credentials;
  private final ParamsDigest signer;
  private final long notAfter;
  private final Set<String> markets = ConcurrentHashMap.newKeySet();
  private final CoalescedRequest<JsonNode> balances;
  private final CoalescedRequest<JsonNode> closedOrders;

  KrakenSession(
      KrakenConnector kraken,
      KrakenKeyLimiter limiter,
      Credentials credentials,
      long notAfter,
      Clock clock) {
    this.kraken = kraken;
    this.limiter = limiter;
    this.credentials = credentials;
    this.notAfter = notAfter;
    balances = new CoalescedRequest<>(clock);
    closedOrders = new CoalescedRequest<>(clock);
    try {
      signer = KrakenDigest.createInstance(credentials.secret());
    } catch (IllegalArgumentException e) {
      throw new ExchangeFailure(
          Kind.BAD_KEY,
          "the secret is not in base64, as Kraken's are; copy it into the exchange config again");
    }
  }

  @Override
  public ExchangeAccount account(MarketData.Listing listing) {
    markets.add(listing.name());
    return new KrakenAccount(this, listing, kraken.serverClock());
  }

  void prepare() {
    kraken.client().backoffs().check(credentials, RequestKind.ORDER);
    kraken.serverClock().offset();
  }

  boolean isNearRateLimit() {
    return limiter.freePoints(credentials.key()) < KrakenKeyLimiter.MAX_POINTS / 2;
  }

  boolean wouldDelayOtherMarkets() {
    return markets.size() > 1 && limiter.freePoints(credentials.key()) < 1;
  }

  JsonNode balances(LogicalTime since) {
    return balances.since(since, () -> byOrderIds(KrakenMethod.BALANCES, null, null));
  }

  /**
   * Returns the open orders of the whole account. The runs that share the key also share this
   * request.
   */
  JsonNode openOrders(LogicalTime since) {
    return kraken
        .openOrders(credentials)
        .since(
            since,
            () -> Replies.container(byOrderIds(KrakenMethod.OPEN_ORDERS, null, null), "open"));
  }

  /**
   * Returns the latest closed orders, about one for each of the session's markets. A fall in prices
   * that fills an order in every market then costs only a few requests. For a single market it
   * returns none, since asking by id is cheaper.
   */
  JsonNode latestClosedOrders(LogicalTime since) {
    int wanted = markets.size() > 1 ? markets.size() : 0;
    return closedOrders.since(
        since, () -> pages(KrakenMethod.CLOSED_ORDERS, "closed", null, null, wanted));
  }

  /**
   * Fetches pages of entries by id, the newest first, until there are {@code wanted} or no more.
   */
  JsonNode pages(
      KrakenMethod method, String part, @Nullable Long from, @Nullable Long to, int wanted) {
    ObjectNode all = Json.object();
    for (int skipped = 0; skipped < wanted; skipped += PAGE) {
      int offset = skipped;
      JsonNode page =
          Replies.container(
              call(
                  method,
                  (api, nonce, key, signature) ->
                      api.page(method.path, nonce, from, to, offset, key, signature)),
              part);
      page.forEachEntry(all::set);
      if (page.size() < PAGE) {
        break;
      }
    }
    return all;
  }

  JsonNode byOrderIds(KrakenMethod method, @Nullable String ids, @Nullable String clientId) {
    return call(
        method,
        (api, nonce, key, signature) ->
            api.byOrderIds(method.path, nonce, ids, clientId, key, signature));
  }

  /**
   * Sends a signed request. One that is refused for its nonce was not carried out, so it is safely
   * sent once more.
   */
  JsonNode call(KrakenMethod method, Signed call) {
    kraken.client().backoffs().check(credentials, method.kind());
    for (boolean first = true; ; first = false) {
      try {
        return limiter.withNonce(
            credentials.key(),
            method.cost,
            notAfter,
            nonce ->
                kraken.call(
                    KrakenPrivateApi.class,
                    credentials,
                    api -> call.on(api, nonce, credentials.key(), signer)));
      } catch (ExchangeFailure failure) {
        if (failure.kind() != Kind.STALE || !first) {
          throw explained(failure, method);
        }
      }
    }
  }

  /**
   * Adds advice to a failure, and starts a back-off where one is needed. A key that lacks one
   * permission gets no back-off, so that a stop can still use the others.
   */
  private ExchangeFailure explained(ExchangeFailure failure, KrakenMethod method) {
    if (failure.code().startsWith("EGeneral:Permission denied")) {
      return failure.withMessage(
          "%s; give the API key the right \"%s\"".formatted(failure.reason(), method.permission));
    }
    if (failure.kind() == Kind.BAD_KEY && !failure.code().isEmpty()) {
      return kraken.client().backoffs().badKey(credentials, credentials.redact(failure.code()));
    }
    return failure.code().equals("EAPI:Rate limit exceeded")
        ? kraken
            .client()
            .backoffs()
            .pauseKey(
                credentials, RequestKind.QUERY, failure.code(), KrakenConnector.RATE_LIMIT_BACKOFF)
        : failure;
  }
}
