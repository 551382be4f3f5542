package dev.keelson.client;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.ExchangeLimits.StatusMeaning;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.storage.Table;
import dev.keelson.text.Json;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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

  private final Semaphore permits;
  private final ExchangeLimits limits;
  private final String name;
  private final URI host;
  private final GuardedHttp http;
  private final Backoffs backoffs;
  private final ExchangeProvider exchange;

  public ExchangeClient(
      ExchangeProvider exchange, URI host, GuardedHttp http, Table table, Clock clock) {
    name = exchange.displayName();
    limits = exchange.limits();
    permits = new Semaphore(limits.maxConcurrentRequests(), true);
    this.host = host;
    this.http = http;
    this.exchange = exchange;
    backoffs = new Backoffs(name, host, table, clock);
  }

  public static ExchangeFailure outOfTime() {
    return new ExchangeFailure(Kind.NOT_NOW, "not sent: the cycle ran out of time");
  }

  public URI host() {
    return host;
  }

  public Backoffs backoffs() {
    return backoffs;
  }

  public ExchangeLimits limits() {
    return limits;
  }

  /**
   * Sends a request and returns the reply's JSON. A reply with an error in its JSON, such as a 400,
   * is returned too, since only the connector can interpret it.
   *
   * @param credentials the key that signed the request, or null for a public one
   */
  public JsonNode send(RestInvocation request, @Nullable Credentials credentials) {
    backoffs.checkHost();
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
                  MAX_REPLY_BYTES)),
          credentials);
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

  private JsonNode read(GuardedHttp.OutboundResponse response, @Nullable Credentials credentials) {
    int status = response.status();
    JsonNode json = Json.readOrMissing(response.body());
    StatusMeaning meaning = limits.statuses().get(status);
    if (meaning == StatusMeaning.RATE_LIMITED || meaning == StatusMeaning.FIREWALL) {
      String seconds = requireNonNullElse(response.retryAfter(), "");
      Duration pause =
          Duration.ofSeconds(
              seconds.matches("[0-9]{1,6}") ? Long.parseLong(seconds) : DEFAULT_BACKOFF_SECONDS);
      if (credentials != null && exchange.isOrderCountLimit(json)) {
        throw backoffs.pauseKey(
            credentials, Backoffs.RequestKind.ORDER, status + ", too many orders", pause);
      }
      throw backoffs.pauseHost(
          status
              + (meaning == StatusMeaning.FIREWALL
                  ? ", stopped by its firewall"
                  : ", too many requests"),
          pause);
    }
    if (meaning == StatusMeaning.REGION_BLOCKED) {
      throw new ExchangeFailure(
          Kind.BLOCKED,
          name
              + " answered "
              + status
              + ": it does not serve this region; run Keelson in another region, or set the exchange config's url to a regional host");
    }

    if (status >= 500 || status == 408 || !json.isContainerNode()) {
      Kind kind = status / 100 == 4 && status != 408 ? Kind.NOT_NOW : Kind.IN_DOUBT;
      throw new ExchangeFailure(
          kind, name + " answered " + status + (json.isContainerNode() ? "" : " without JSON"));
    }
    return json;
  }
}
