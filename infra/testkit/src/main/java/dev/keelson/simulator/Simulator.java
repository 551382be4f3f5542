package dev.keelson.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.testkit.LoopbackServer;
import dev.keelson.testkit.LoopbackServer.Received;
import dev.keelson.text.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the two simulated exchanges share: a book behind an HTTP server, and faults. */
public abstract class Simulator extends Book implements AutoCloseable {
  public static final String KEY = "simulated-key";
  public static final String SECRET = "c2ltdWxhdGVkLXNlY3JldA==";

  /** What goes wrong with one request. */
  public enum Mishap {
    NONE,
    CUT_BEFORE,
    CUT_AFTER,
    /** A 503. */
    ERROR_BEFORE,
    ERROR_AFTER,
    /** The connection is cut, and the request arrives only at {@link #releaseHeld}. */
    HELD_UP,
    /** A 429 that asks for a pause of 100 seconds. */
    TOO_MANY_REQUESTS,
    /** A 418 that bans the address for three days. */
    BANNED,
    /** Binance's 429 with -1015, which asks the account to place no order for 100 seconds. */
    TOO_MANY_ORDERS,
    /** Kraken's answer when the key's counter is full. */
    COUNTER_FULL,
    /** A 403 from a firewall. */
    FORBIDDEN,
    /** Binance's -1008, and Kraken's throttle. */
    OVERLOADED,
    RESTRICTED_REGION
  }

  /** What a key may do. Binance has only the first, for all reading, and {@code TRADE}. */
  public enum Right {
    FUNDS,
    OPEN_ORDERS,
    CLOSED_ORDERS,
    TRADE,
    CANCEL
  }

  record Answer(int status, Object body) {}

  /** Counts requests by their call's name, and refusals by the exchange's words. */
  public final Map<String, AtomicInteger> calls = new ConcurrentHashMap<>();

  /**
   * Chooses the fault of each request by its call's name. On both exchanges the names are {@code
   * place}, {@code test}, {@code find}, {@code cancel}, {@code trades}, {@code balance}, {@code
   * listing}, {@code restrictions}, {@code ticker}, {@code candles} and {@code time}. Kraken also
   * has {@code amend}, and Binance {@code replace} and {@code average}.
   */
  public volatile Function<String, Mishap> mishaps = call -> Mishap.NONE;

  public final Set<Right> rights = Collections.synchronizedSet(EnumSet.allOf(Right.class));
  public volatile boolean keyMayWithdraw;
  public volatile long candleLag;

  /** Real milliseconds before each answer. */
  public volatile long latency;

  /** The secret of each API key. All keys belong to the one account, and have the same rights. */
  public final Map<String, String> keys = new ConcurrentHashMap<>(Map.of(KEY, SECRET));

  /** Binance only: whether fees are paid in BNB while the account has enough of it free. */
  public volatile boolean feesInBnb;

  // Binance only.
  public volatile boolean knowsPermissionSets = true;
  public volatile PublicKey publicKey;
  public volatile boolean keyHasAllowList;

  /** Kraken only: the part of each balance that it lists apart, as earning rewards. */
  public final Map<String, BigDecimal> earning = new ConcurrentHashMap<>();

  private final Queue<Received> held = new ConcurrentLinkedQueue<>();
  private final LoopbackServer server = new LoopbackServer(this::receive, false);

  Simulator(Clock clock, String fee) {
    super(clock, fee);
  }

  public static Simulator of(String type, Clock clock) {
    return type.equals("binance") ? new BinanceSimulator(clock) : new KrakenSimulator(clock);
  }

  public URI url() {
    return server.url();
  }

  public int count(String call) {
    return calls.getOrDefault(call, new AtomicInteger()).get();
  }

  /** Makes the next such call go wrong, and no other. */
  public void once(String call, Mishap mishap) {
    AtomicBoolean pending = new AtomicBoolean(true);
    mishaps = name -> name.equals(call) && pending.getAndSet(false) ? mishap : Mishap.NONE;
  }

  /**
   * Takes the server down or brings it back. While it is down, connections are refused and the book
   * keeps trading.
   */
  public void down(boolean isDown) {
    server.refuseConnections(isDown);
  }

  public void releaseHeld() {
    for (Received request = held.poll(); request != null; request = held.poll()) {
      process(request);
    }
  }

  @Override
  public void close() {
    server.close();
  }

  abstract String callName(Received request);

  /** Returns the body of a 200, or an {@link Answer} with another status. */
  abstract Object answer(Received request, Map<String, String> parameters);

  abstract Answer refusal(RejectReason reason);

  /** Returns a pair's name in requests. */
  abstract String name(Pair pair);

  final Stream<Pair> listed() {
    return pairs.stream().filter(pair -> pair.status != Pair.Status.DELISTED);
  }

  final Pair pair(String name) {
    return listed()
        .filter(pair -> name(pair).equals(name))
        .findFirst()
        .orElseThrow(RejectReason.SYMBOL::refusal);
  }

  final void note(String event) {
    calls.computeIfAbsent(event, name -> new AtomicInteger()).incrementAndGet();
  }

  /**
   * Returns the latest candles that open up to that time. The forming candle has prices of 1, so
   * that a test notices its use. While candles lag, a candle whose time is over still counts as
   * forming.
   */
  final List<List<Object>> candles(Pair pair, Interval interval, long to, int count) {
    if (pair.candlesFail) {
      throw new GatewayError();
    }
    long forming = interval.floor(now() - candleLag);
    boolean withForming = to >= forming;
    Candles closed =
        withForming
            ? pair.closedBy(interval, forming, count - 1)
            : pair.closedBy(interval, to + interval.millis(), count);
    List<List<Object>> rows = new ArrayList<>();
    IntStream.range(0, closed.size()).forEach(i -> rows.add(row(closed, i)));
    if (withForming) {
      rows.add(List.of(forming, "1", "1", "1", "1", "1"));
    }
    return rows;
  }

  static byte[] mac(String algorithm, byte[] key, byte[]... parts) {
    try {
      javax.crypto.Mac mac = javax.crypto.Mac.getInstance(algorithm);
      mac.init(new javax.crypto.spec.SecretKeySpec(key, algorithm));
      Arrays.stream(parts).forEach(mac::update);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class GatewayError extends RuntimeException {}

  private static List<Object> row(Candles candles, int i) {
    return List.of(
        candles.openTime(i),
        "" + candles.open(i),
        "" + candles.high(i),
        "" + candles.low(i),
        "" + candles.close(i),
        "" + candles.volume(i));
  }

  private void receive(Received request, HttpExchange exchange)
      throws IOException, InterruptedException {
    String call = callName(request);
    note(call);
    Mishap mishap = mishaps.apply(call);
    Answer answer =
        switch (mishap) {
          case NONE, CUT_AFTER, ERROR_AFTER -> process(request);
          case OVERLOADED -> refusal(RejectReason.OVERLOADED);
          case COUNTER_FULL -> refusal(RejectReason.CALL_RATE);
          default -> null;
        };
    Thread.sleep(latency);
    switch (mishap) {
      case NONE, OVERLOADED, COUNTER_FULL ->
          LoopbackServer.reply(exchange, answer.status(), Json.write(answer.body()));
      case ERROR_BEFORE, ERROR_AFTER ->
          LoopbackServer.reply(exchange, 503, "<html>Service Unavailable</html>");
      case FORBIDDEN -> LoopbackServer.reply(exchange, 403, "<html>Request blocked</html>");
      case RESTRICTED_REGION ->
          LoopbackServer.reply(exchange, 451, "{\"code\":0,\"msg\":\"restricted location\"}");
      case TOO_MANY_REQUESTS -> askForPause(exchange, 429, 100, "{}");
      case TOO_MANY_ORDERS ->
          askForPause(exchange, 429, 100, "{\"code\":-1015,\"msg\":\"Too many new orders.\"}");
      case BANNED ->
          askForPause(exchange, 418, 3 * 24 * 3600, "{\"code\":-1003,\"msg\":\"IP banned.\"}");
      case HELD_UP -> held.add(request);
      case CUT_BEFORE, CUT_AFTER -> exchange.close();
    }
  }

  private static void askForPause(HttpExchange exchange, int status, int seconds, String body)
      throws IOException {
    exchange.getResponseHeaders().set("Retry-After", Integer.toString(seconds));
    LoopbackServer.reply(exchange, status, body);
  }

  private synchronized Answer process(Received request) {
    Map<String, String> parameters = new HashMap<>();
    if (request.body().startsWith("{")) {
      Json.readOrMissing(request.body())
          .forEachEntry((name, value) -> parameters.put(name, value.asText()));
    }
    for (String pair : (request.uri().getRawQuery() + "&" + request.body()).split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        parameters.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
    }
    catchUp();
    try {
      Object body = answer(request, parameters);
      return body instanceof Answer whole ? whole : new Answer(200, body);
    } catch (RejectReason.Refused refused) {
      return refusal(refused.reason);
    } catch (GatewayError error) {
      return new Answer(502, "Bad Gateway");
    }
  }
}
