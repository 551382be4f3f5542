package dev.keelson.binance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.Backoffs.RequestKind;
import dev.keelson.client.CoalescedRequest;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeSession;
import dev.keelson.client.LogicalTime;
import dev.keelson.client.MarketData;
import dev.keelson.client.Replies;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.knowm.xchange.binance.BinanceAuthenticated;
import si.mazi.rescu.ParamsDigest;

/** Signed calls to Binance. */
final class BinanceSession implements ExchangeSession {
  /**
   * The most markets whose open orders are fetched one by one. One market's request weighs 6, and
   * that for all markets 80.
   */
  private static final int FEW_MARKETS = 10;

  /** A call, given its timestamp, the key and what signs it. */
  interface Signed<I> {
    void on(I api, long time, String key, ParamsDigest signature) throws IOException;
  }

  private final BinanceConnector binance;
  private final Credentials credentials;
  private final ParamsDigest signer;
  private final long notAfter;
  private final Set<String> markets = ConcurrentHashMap.newKeySet();
  private final CoalescedRequest<JsonNode> accountInfo;
  private final CoalescedRequest<JsonNode> allOpenOrders;

  BinanceSession(BinanceConnector binance, Credentials credentials, long notAfter, Clock clock) {
    this.binance = binance;
    this.credentials = credentials;
    this.notAfter = notAfter;
    signer = BinanceSignature.of(credentials.secret());
    accountInfo = new CoalescedRequest<>(clock);
    allOpenOrders = new CoalescedRequest<>(clock);
  }

  @Override
  public ExchangeAccount account(MarketData.Listing listing) {
    markets.add(listing.name());
    return new BinanceAccount(this, listing, binance.serverClock());
  }

  BinanceConnector connector() {
    return binance;
  }

  void prepare() {
    binance.client().backoffs().check(credentials, RequestKind.ORDER);
    binance.serverClock().offset();
  }

  /** Returns the account's balances and fee rates. */
  JsonNode accountInfo(LogicalTime since) {
    return accountInfo.since(
        since,
        () ->
            call(
                RequestKind.QUERY,
                BinanceAuthenticated.class,
                (api, time, key, signature) -> api.account(null, () -> time, key, signature)));
  }

  List<JsonNode> openOrders(String market, LogicalTime since) {
    JsonNode open =
        markets.size() <= FEW_MARKETS
            ? openOrders(market)
            : allOpenOrders.since(since, () -> openOrders(null));
    return open.valueStream()
        .filter(order -> order.path("symbol").asText().equals(market))
        .toList();
  }

  private JsonNode openOrders(@Nullable String market) {
    return Replies.list(
        call(
            RequestKind.QUERY,
            BinanceSpotApi.class,
            (api, time, key, signature) -> api.openOrders(market, time, key, signature)));
  }

  /**
   * Sends a signed request. One that is refused for its timestamp was not carried out, so it is
   * safely sent once more.
   */
  <I> JsonNode call(RequestKind request, Class<I> calls, Signed<I> call) {
    binance.client().backoffs().check(credentials, request);
    for (boolean first = true; ; first = false) {
      long time = timestamp();
      try {
        return binance.call(
            calls, credentials, api -> call.on(api, time, credentials.key(), signer));
      } catch (ExchangeFailure failure) {
        String reason = credentials.redact(failure.reason());
        if (failure.kind() == Kind.BAD_KEY) {
          throw binance.client().backoffs().badKey(credentials, reason);
        }
        if (failure.kind() != Kind.STALE || !first) {
          throw failure.withMessage(reason);
        }
        binance.serverClock().invalidate();
      }
    }
  }

  boolean signsWithHmac() {
    return !Credentials.isPem(credentials.secret());
  }

  /**
   * Returns what the key may do. A refusal does not pause the key, since the testnet and some other
   * hosts lack this call.
   */
  JsonNode restrictions() {
    binance.client().backoffs().check(credentials, RequestKind.QUERY);
    long time = timestamp();
    return binance.call(
        BinanceWalletApi.class,
        credentials,
        api -> api.restrictions(time, credentials.key(), signer));
  }

  private long timestamp() {
    long time = binance.serverClock().now();
    if (binance.serverClock().until(notAfter) <= 0) {
      throw ExchangeClient.outOfTime();
    }
    return time;
  }
}
