package dev.keelson.localstack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Client;
import dev.keelson.secret.SecureTokens;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Someone who is logged in to a stack, in real time. */
record Trader(Client root) {
  static final String BUY = "outcomes: [{type: order-placer, side: buy, quote_quantity: 10}]\n";
  static final String EACH_MINUTE =
      "candle_interval: 1m\ntools: [{type: placeholder, permit: true}]\n" + BUY;
  static final String ON_SIGNAL = "candle_interval: 1w\non_signal: true\ntools: [%s]\n" + BUY;
  static final String ONE_BUY =
      "patterns: [BUY], condition: {type: constant, target: 1, operator: ge}";

  static Trader of(Stack stack) {
    return new Trader(stack.anonymous().logIn("admin", stack.password()));
  }

  static void await(String what, BooleanSupplier happened) throws InterruptedException {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(5));
    while (!happened.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      Thread.sleep(1000);
    }
  }

  /** Saves the config, starts a paper run of it on the made-up market, and gives the run's id. */
  String start(String scheme) {
    String config = create("/engine/configs", scheme);
    String exchange = create("/exchange/configs", Map.of("type", "demo"));
    return root.post(
            "/engine/runs",
            Map.of(
                "config_id",
                config,
                "exchange_id",
                exchange,
                "symbol",
                "BTC_USD",
                "budget",
                10_000))
        .createdId();
  }

  /** Gives the path that the signal is posted to. */
  String signal(String name) {
    String url = root.post("/scouts/signals", Map.of("name", name)).expect(201).get("url").asText();
    return url.substring(url.indexOf("/webhooks/"));
  }

  /** The statuses of a run's orders, once it has at least so many. */
  List<String> awaitOrders(String run, int count) throws InterruptedException {
    await("order " + count, () -> orders(run).size() >= count);
    return orders(run);
  }

  private List<String> orders(String run) {
    return root.get("/engine/runs/" + run + "/orders").ok().findValuesAsText("status");
  }

  private String create(String path, Object scheme) {
    return root.post(path, Map.of("name", SecureTokens.id(), "scheme", scheme)).createdId();
  }
}
