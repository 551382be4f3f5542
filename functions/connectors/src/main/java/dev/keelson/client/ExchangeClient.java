package dev.keelson.client;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.ExchangeLimits.StatusMeaning;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import si.mazi.rescu.RestInvocation;

/**
 * Sends requests to one exchange host. When the host asks for a pause or refuses a key, the
 * back-off is stored in the table, so that every instance obeys it.
 */
public final class ExchangeClient {
  public static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);

  /** The longest time for which an order's request stays valid after it was sent. */
  public static final Duration MAX_ORDER_EXPIRY = Duration.ofSeconds(15);

  /** The size limit of a reply. It leaves room for an exchange's list of all its symbols. */
  private static final int MAX_REPLY_BYTES = 32 << 20;

  private static final long DEFAULT_BACKOFF_SECONDS = 60;

  /**
   * How long a refused key is not used. Repeating a wrong key can make an exchange lock out every
   * key of the same address.
   */
  private static final Duration BAD_KEY_BACKOFF = Duration.ofMinutes(15);

  private final Semaphore permits;
  private final ExchangeLimits limits;
  private final String name;
  private final URI host;
  private final GuardedHttp http;
  private final Table table;
  private final Clock clock;

  private record Backoff(Kind kind, String reason) {}

  public ExchangeClient(
      ExchangeProvider exchange, URI host, GuardedHttp http, Table table, Clock clock) {
    name = exchange.displayName();
    limits = exchange.limits();
    permits = new Semaphore(limits.maxConcurrentRequests(), true);
    this.host = host;
    this.http = http;
    this.table = table;
    this.clock = clock;
  }

  public static ExchangeFailure outOfTime() {
    return new ExchangeFailure(Kind.NOT_NOW, "not sent: the cycle ran out of time");
  }

  public URI host() {
    return host;
  }

  public ExchangeLimits limits() {
    return limits;
  }

  /**
   * Sends a request and returns the reply's JSON. A reply with an error in its JSON, such as a 400,
   * is returned too, since only the connector can interpret it.
   */
  public JsonNode send(RestInvocation request) {
    checkBackoffOf(host.toString());
    Map<String, String> headers = new HashMap<>(request.getAllHttpHeaders());
    String body = requireNonNullElse(request.getRequestBody(), "");
    if (!body.isEmpty()) {
      headers.put("Content-Type", request.getReqContentType());
    }
    try {
      return read(
          http.send(
              new GuardedHttp.OutboundRequest(
                  request.getHttpMethod(),
                  URI.create(request.getInvocationUrl()),
                  headers,
                  body,
                  REQUEST_TIMEOUT,
                  MAX_REPLY_BYTES)));
    } catch (GuardedHttp.NoResponse e) {
      throw new ExchangeFailure(e.maybeSent() ? Kind.IN_DOUBT : Kind.NOT_NOW, e.reason());
    }
  }

  /**
   * Runs a request within the limit of concurrent requests. It is for candles, of which a cycle may
   * need a hundred pages. Orders bypass the limit, so they never wait behind those.
   */
  public <T> T withConcurrencyLimit(Supplier<T> request) {
    try {
      if (!permits.tryAcquire(REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new ExchangeFailure(
            Kind.NOT_NOW, name + " is too slow to answer for all the markets");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("stopped while waiting for " + name, e);
    }
    try {
      return request.get();
    } finally {
      permits.release();
    }
  }

  /** Throws while the host or this key is in a back-off. */
  public void checkBackoff(Credentials credentials) {
    checkBackoffOf(host.toString());
    checkBackoffOf(scope(credentials));
  }

  public ExchangeFailure badKey(Credentials credentials, String reason) {
    String advice =
        "%s refused the API key (%s); check the key and secret in the exchange config, and the key's trading permission and allowed addresses";
    return backOff(
        scope(credentials), Kind.BAD_KEY, advice.formatted(name, reason), BAD_KEY_BACKOFF);
  }

  /**
   * Starts a back-off for one key, for a rate limit that counts by key and not by address. Returns
   * the failure to throw.
   */
  public ExchangeFailure backOffKey(Credentials credentials, String reason, Duration duration) {
    return backOff(scope(credentials), Kind.NOT_NOW, name + " answered " + reason, duration);
  }

  public ExchangeFailure backOffHost(String reason, Duration duration) {
    return backOff(host.toString(), Kind.NOT_NOW, name + " answered " + reason, duration);
  }

  /**
   * Ends the back-off of a refused key, since a person may have corrected the key at the exchange.
   */
  public void clearKeyBackoff(Credentials credentials) {
    table
        .get(key(scope(credentials)))
        .filter(item -> item.as(Backoff.class).kind() == Kind.BAD_KEY)
        .ifPresent(item -> table.delete(item.key(), Expect.ANYTHING));
  }

  private JsonNode read(GuardedHttp.OutboundResponse response) {
    int status = response.status();
    StatusMeaning meaning = limits.statuses().get(status);
    if (meaning == StatusMeaning.RATE_LIMITED || meaning == StatusMeaning.FIREWALL) {
      String seconds = requireNonNullElse(response.retryAfter(), "");
      throw backOffHost(
          status
              + (meaning == StatusMeaning.FIREWALL
                  ? ", stopped by its firewall"
                  : ", too many requests"),
          Duration.ofSeconds(
              seconds.matches("[0-9]{1,6}") ? Long.parseLong(seconds) : DEFAULT_BACKOFF_SECONDS));
    }
    if (meaning == StatusMeaning.REGION_BLOCKED) {
      throw new ExchangeFailure(
          Kind.BLOCKED,
          name
              + " answered "
              + status
              + ": it does not serve this region; run Keelson in another region, or set the exchange config's url to a regional host");
    }
    JsonNode json = Json.readOrMissing(response.body());
    if (status >= 500 || status == 408 || !json.isContainerNode()) {
      Kind kind = status / 100 == 4 && status != 408 ? Kind.NOT_NOW : Kind.IN_DOUBT;
      throw new ExchangeFailure(
          kind, name + " answered " + status + (json.isContainerNode() ? "" : " without JSON"));
    }
    return json;
  }

  private ExchangeFailure backOff(String scope, Kind kind, String reason, Duration duration) {
    long until = clock.millis() + duration.toMillis();
    Backoff backoff =
        new Backoff(kind, reason + "; no request is sent until " + Times.format(until));
    table.put(Item.of(key(scope), until, backoff).expiringAt(until), Expect.notNewerThan(until));
    return new ExchangeFailure(kind, "", backoff.reason(), retryAt(kind, until));
  }

  private void checkBackoffOf(String scope) {
    Optional<Item> item = table.get(key(scope));
    if (item.isPresent()) {
      Backoff backoff = item.get().as(Backoff.class);
      throw new ExchangeFailure(
          backoff.kind(), "", backoff.reason(), retryAt(backoff.kind(), item.get().version()));
    }
  }

  /**
   * Returns when to try again. That is 0 for a refused key, whose back-off a person can end at any
   * time.
   */
  private static long retryAt(Kind kind, long until) {
    return kind == Kind.BAD_KEY ? 0 : until;
  }

  private String scope(Credentials credentials) {
    return host + " " + credentials.fingerprint();
  }

  private static Key key(String scope) {
    return new Key("rest#" + SecureTokens.hashOf(scope), "rest");
  }
}
