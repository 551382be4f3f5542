package dev.keelson.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.host.FunctionName;
import dev.keelson.host.Host;
import dev.keelson.host.LocalBus;
import dev.keelson.host.SimulatedClock;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.Vault;
import dev.keelson.storage.Table;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Gives a new installation paper runs on the made-up market. Their history is made by the real
 * handlers, on a clock that starts some days ago.
 */
public final class DemoRuns {
  private static final int DAYS = 10;

  /**
   * The step of the simulated clock. No example may have a shorter interval, or its history would
   * miss cycles.
   */
  private static final long STEP = 60 * Times.MINUTE;

  private record Example(String name, String file, List<String> symbols) {
    Example(String name, String file, String... symbols) {
      this(name, file, List.of(symbols));
    }
  }

  private static final List<Example> EXAMPLES =
      List.of(
          new Example(
              "Basket with exits",
              "basket-with-exits.yaml",
              "BTC_USDT",
              "ETH_USDT",
              "SOL_USDT",
              "LINK_USDT",
              "XRP_USDT"),
          new Example("Dip recovery", "dip-recovery.json", "BTC_USDT"),
          new Example("Keltner channel", "keltner-channel.yaml", "SOL_USDT"),
          new Example("Oversold with stops", "oversold-with-stops.json", "ETH_USDT"),
          new Example("Trend following", "trend-following.json", "DEMO_USD"));

  private final Host host;
  private final String authorization;

  private DemoRuns(Host host, FirstPassword password) {
    this.host = host;
    authorization =
        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password.get()).getBytes(UTF_8));
  }

  /**
   * Creates the runs and their history. The server's schedule must not have started, and root must
   * still have its first password.
   */
  public static void create(Server server, FirstPassword password, Consumer<String> progress) {
    Host real = server.host();
    long end = Times.floor(real.bean(Clock.class).millis(), STEP);
    SimulatedClock clock = new SimulatedClock(end - DAYS * Times.DAY);
    Queue<String> bus = new ArrayDeque<>();
    try (Host past =
        new Host(real.bean(Table.class), clock, bus::add, real.bean(Vault.class), password)) {
      DemoRuns demo = new DemoRuns(past, password);
      String channel = demo.startRuns();
      while (clock.millis() < end) {
        clock.set(clock.millis() + STEP);
        // The call is posted before the tick. Both have the same time, and an audit expects a cycle
        // to have read all the messages up to its time.
        DemoChannel.callAt(clock.millis(), DemoChannel.markets("USDT"))
            .ifPresent(call -> demo.send(channel, call));
        demo.deliver(bus);
        past.invoke(FunctionName.DISPATCH, LocalBus.scheduleEvent(clock.millis()));
        demo.deliver(bus);
        long left = end - clock.millis();
        if (left % Times.DAY == 0) {
          progress.accept("  day " + (DAYS - left / Times.DAY) + " of " + DAYS);
        }
      }
    }
  }

  /** Starts the runs, and returns the path that the made-up channel posts to. */
  private String startRuns() {
    String exchange =
        post(
                "/exchange/configs",
                Map.of("name", "Made-up market", "scheme", Map.of("type", "demo")))
            .path("id")
            .asText();
    for (Example example : EXAMPLES) {
      start(example.name(), text(example.file()), exchange, example.symbols());
    }
    String url = post("/scouts/signals", Map.of("name", DemoChannel.SIGNAL)).path("url").asText();
    start("Made-up channel", DemoChannel.FOLLOWER, exchange, List.of("*_USDT"));
    return url.substring(url.indexOf("/webhooks/"));
  }

  private void start(String name, String scheme, String exchange, List<String> symbols) {
    JsonNode config = post("/engine/configs", Map.of("name", name, "scheme", scheme));
    post(
        "/engine/runs",
        Map.of(
            "config_id",
            config.path("id"),
            "exchange_id",
            exchange,
            "symbols",
            symbols,
            "budget",
            "10000"));
  }

  private void deliver(Queue<String> bus) {
    while (!bus.isEmpty()) {
      host.invoke(FunctionName.EVALUATE, bus.remove());
    }
  }

  /** Posts to the API, and returns the entity that was created. */
  private JsonNode post(String path, Map<String, Object> body) {
    return Json.read(send(path, Json.write(body)), JsonNode.class);
  }

  private String send(String path, String body) {
    ObjectNode event = Json.object().put("rawPath", path).put("body", body);
    event.putObject("headers").put("authorization", authorization);
    event
        .putObject("requestContext")
        .putObject("http")
        .put("method", "POST")
        .put("sourceIp", "127.0.0.1");
    JsonNode reply =
        Json.read(host.invoke(FunctionName.forPath(path), Json.write(event)), JsonNode.class);
    if (reply.path("statusCode").asInt() >= 300) {
      throw new IllegalStateException(
          "could not create the examples: " + reply.path("body").asText());
    }
    return reply.path("body").asText();
  }

  private static String text(String file) {
    try (InputStream bytes =
        requireNonNull(DemoRuns.class.getResourceAsStream("/examples/" + file))) {
      return new String(bytes.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
