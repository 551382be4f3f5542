package dev.keelson.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Race;
import dev.keelson.fixture.ServeProcess;
import dev.keelson.fixture.Store;
import dev.keelson.testkit.LoopbackServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** {@code serve} in a process of its own, on SQLite, beside a server that does nothing. */
final class ServeBenchmark {
  private static final int CLIENTS = 8;
  private static final Duration LENGTH = Duration.ofSeconds(10);
  private static final int SIGNALS = 300;
  private static final int OPEN_CALLS = 20;
  private static final String FOLLOWER =
      """
      candle_interval: 1w
      on_signal: true
      tools: [{type: call-matcher, chatrooms: [-6], usernames: ['*']}]
      outcomes: [{type: call-follower, quote_quantity: 10}]
      """;

  private ServeBenchmark() {}

  static void run(Path scratch) throws IOException, InterruptedException {
    System.setProperty("http.maxConnections", "" + CLIENTS);
    try (BotServer bot = new BotServer();
        LoopbackServer empty =
            new LoopbackServer(
                (request, exchange) -> LoopbackServer.reply(exchange, 200, "{}"), false);
        ServeProcess serve =
            new ServeProcess(
                Benchmarks.keelson(),
                Deployment.PASSWORD,
                "--data",
                scratch,
                "--allow-private-urls")) {
      signals(serve, bot);
      calls(serve, bot);
      String cookie =
          serve
              .send("", "POST", "/auth", Map.of("name", "admin", "password", Deployment.PASSWORD))
              .headers()
              .firstValue("set-cookie")
              .orElseThrow()
              .split(";", -1)[0];
      System.out.printf(
          "GET /users/self: %.0f a second%n", rate(serve.url + "/users/self", cookie));
      System.out.printf(
          "A server that does nothing: %.0f a second%n", rate(empty.url().toString(), cookie));
    }
    try (Deployment keelson = new Deployment(Store.SQLITE)) {
      keelson.root.get("/users/self").ok();
      keelson.table.reset();
      keelson.root.get("/users/self").ok();
      System.out.println("Storage reads for one warm request: " + keelson.table.reads);
    }
  }

  /**
   * From sending the update until the API lists its order. The first ones, on a cold JVM, count
   * too.
   */
  private static void signals(ServeProcess serve, BotServer bot)
      throws IOException, InterruptedException {
    serve.call(
        "PUT",
        "/scouts/telegram",
        Map.of("token", BotServer.TOKEN, "url", bot.url(), "webhook_url", serve.url));
    String matcher =
        "{type: telegram-matcher, chatrooms: [-5], usernames: ['*'], patterns: [BUY], condition: {type: constant, target: 1, operator: ge}}";
    String run =
        serve.startRun(
            "candle_interval: 1w\non_signal: true\ntools: ["
                + matcher
                + "]\noutcomes: [{type: order-placer, side: buy, quote_quantity: 1}]");
    List<Double> millis = new ArrayList<>();

    for (int i = 0; i < SIGNALS; i++) {
      millis.add(
          untilOrder(
              serve, bot, run, BotServer.post(-5, i, "a", "BUY", System.currentTimeMillis())));
    }
    print("Webhook", millis);
  }

  /**
   * Each call names a market that the run has to take on, while up to 20 others have a position.
   */
  static void calls(ServeProcess serve, BotServer bot) throws IOException, InterruptedException {
    String run = serve.startRun(FOLLOWER, "*_USDT");
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < SIGNALS; i++) {
      String coin = "Q" + (char) ('A' + i / 26) + (char) ('A' + i % 26) + "Z";
      String call = "#" + coin + "/USDT long at market\nTargets: 30%, 60%\nStop: 20%";
      int id = SIGNALS + 2 * i;
      millis.add(
          untilOrder(
              serve, bot, run, BotServer.post(-6, id, "a", call, System.currentTimeMillis())));
      if (i >= OPEN_CALLS) {
        ObjectNode reply = BotServer.post(-6, id + 1, "a", "close", System.currentTimeMillis());
        reply.withObject("/message/reply_to_message").put("message_id", id - 2 * OPEN_CALLS);
        untilOrder(serve, bot, run, reply);
      }
    }
    print("Call", millis);
  }

  private static double untilOrder(ServeProcess serve, BotServer bot, String run, JsonNode update)
      throws IOException, InterruptedException {
    String before = latestOrder(serve, run);
    long start = System.nanoTime();
    request(
        serve.url + "/webhooks/telegram",
        "X-Telegram-Bot-Api-Secret-Token",
        bot.webhook.path("secret_token").asText(),
        update.toString());
    while (latestOrder(serve, run).equals(before)) {
      if (System.nanoTime() - start > LENGTH.toNanos()) {
        throw new IllegalStateException("no order followed " + update);
      }
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static String latestOrder(ServeProcess serve, String run)
      throws IOException, InterruptedException {
    return serve.call("GET", run + "/orders?limit=1", "").at("/orders/0/id").asText();
  }

  private static void print(String from, List<Double> millis) {
    System.out.printf(
        "%s to paper order: median %.0f ms, 95%% within %.0f ms, slowest %.0f ms%n",
        from,
        Benchmarks.quantile(millis, 0.5),
        Benchmarks.quantile(millis, 0.95),
        Benchmarks.quantile(millis, 1));
  }

  /** After as long again to warm up. */
  private static double rate(String url, String cookie) {
    count(url, cookie);
    return (double) count(url, cookie) / LENGTH.toSeconds();
  }

  private static int count(String url, String cookie) {
    long end = System.nanoTime() + LENGTH.toNanos();
    IntFunction<Integer> client =
        number -> {
          int count = 0;
          for (; System.nanoTime() < end; count++) {
            request(url, "Cookie", cookie, "");
          }
          return count;
        };
    return Race.of(CLIENTS, client).stream().mapToInt(Integer::intValue).sum();
  }

  /** Throws unless the status is a success. */
  private static void request(String url, String header, String value, String body) {
    try {
      HttpURLConnection connection =
          (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
      connection.setRequestProperty(header, value);
      if (!body.isEmpty()) {
        connection.setDoOutput(true);
        connection.getOutputStream().write(body.getBytes(UTF_8));
      }
      try (InputStream reply = connection.getInputStream()) {
        reply.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
