package dev.keelson.release;

import com.sun.net.httpserver.HttpExchange;
import dev.keelson.host.SimulatedClock;
import dev.keelson.simulator.Book;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.testkit.LoopbackServer;
import dev.keelson.text.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A simulated exchange whose book can be saved and restored. A loopback proxy logs each request
 * that changes the book, beside the moves and fills that a test makes. Replaying that log gives a
 * new simulator the same orders, fills and balances.
 */
final class RecordedExchange implements AutoCloseable {
  private static final List<String> HEADERS =
      List.of("Content-Type", "X-MBX-APIKEY", "API-Key", "API-Sign");

  /**
   * A request's target is its path and query. That of a move or a fill is a symbol, and its body
   * the price or the quantity.
   */
  record Event(long time, String method, String target, Map<String, String> headers, String body) {}

  private static final String MOVE = "move";
  private static final String FILL = "fill";

  final Simulator simulator;
  private final SimulatedClock clock;
  private final Map<String, Pair> pairs;
  private final List<Event> log = new ArrayList<>();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final LoopbackServer proxy = new LoopbackServer(this::forward, false);

  RecordedExchange(String type, SimulatedClock clock) {
    this.clock = clock;
    simulator = Simulator.of(type, clock);
    pairs =
        Map.of(
            "BTC_USDT", simulator.btc,
            "ETH_USDT", simulator.list("ETH_USDT", "2010"),
            "SOL_USDT", simulator.list("SOL_USDT", "101"));
  }

  URI url() {
    return proxy.url();
  }

  /** Moves a price through every level on its way. */
  synchronized void move(String symbol, String price) {
    log.add(new Event(clock.millis(), MOVE, symbol, Map.of(), price));
    simulator.glide(pairs.get(symbol), new BigDecimal(price));
  }

  /** Fills a part of the symbol's oldest open buy, at its limit. */
  synchronized void fillPart(String symbol, String quantity) {
    log.add(new Event(clock.millis(), FILL, symbol, Map.of(), quantity));
    Book.Entry order =
        simulator.open(pairs.get(symbol)).stream()
            .filter(each -> each.buy)
            .findFirst()
            .orElseThrow();
    simulator.fill(order, new BigDecimal(quantity), order.limit);
  }

  /** Describes each order that the exchange has taken, oldest first. */
  List<String> orders() {
    return simulator.orders.stream().map(RecordedExchange::describe).toList();
  }

  synchronized void save(Path file) throws IOException {
    Files.write(file, log.stream().map(Json::write).toList());
  }

  /** Replays a saved log, and leaves the clock at its last event. */
  void restore(Path file) throws IOException, InterruptedException {
    for (String line : Files.readAllLines(file)) {
      Event event = Json.read(line, Event.class);
      clock.set(event.time());
      switch (event.method()) {
        case MOVE -> move(event.target(), event.body());
        case FILL -> fillPart(event.target(), event.body());
        default -> send(event);
      }
    }
  }

  @Override
  public void close() {
    proxy.close();
    simulator.close();
  }

  private synchronized void forward(LoopbackServer.Received request, HttpExchange exchange)
      throws IOException, InterruptedException {
    Map<String, String> headers = new TreeMap<>();
    HEADERS.stream()
        .filter(name -> request.header(name) != null)
        .forEach(name -> headers.put(name, request.header(name)));
    Event event =
        new Event(
            clock.millis(), request.method(), request.uri().toString(), headers, request.body());
    List<String> before = orders();
    HttpResponse<String> response = send(event);
    if (!orders().equals(before)) {
      log.add(event);
    }
    LoopbackServer.reply(exchange, response.statusCode(), response.body());
  }

  private HttpResponse<String> send(Event event) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(simulator.url() + event.target()))
            .method(event.method(), HttpRequest.BodyPublishers.ofString(event.body()));
    event.headers().forEach(request::header);
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private static String describe(Book.Entry order) {
    return "%s %s %s %s limit %s stop %s filled %s %s"
        .formatted(
            order.clientId,
            order.pair.symbol,
            order.buy ? "buy" : "sell",
            plain(order.quantity),
            plain(order.limit),
            plain(order.stop),
            plain(order.sum(Book.Trade::quantity)),
            order.isOpen() ? "open" : "ended");
  }

  private static String plain(BigDecimal number) {
    return number == null ? "none" : number.stripTrailingZeros().toPlainString();
  }
}
