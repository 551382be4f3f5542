package dev.keelson.check;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.outbound.Sleeper;
import dev.keelson.secret.SecureTokens;
import dev.keelson.text.Json;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Takes a paper run through all four functions of an installation. Closing removes what it made.
 */
public final class DeploymentCheck implements AutoCloseable {
  private static final Duration POLL = Duration.ofSeconds(2);

  /**
   * The polls in three minutes, which allow for the next whole minute, a schedule that is a minute
   * late, and cold starts.
   */
  private static final int POLLS = 90;

  private static final String CONFIG =
      """
      strategies:
        schedule:
          candle_interval: 1m
          tools: [{type: placeholder, permit: true}]
          outcomes: [{type: order-placer, side: buy, quote_quantity: 10}]
        signal:
          candle_interval: 1w
          on_signal: true
          tools:
            - {type: signal-matcher, signal: %s, patterns: [BUY], condition: {type: constant, target: 1, operator: ge}}
          outcomes: [{type: order-placer, side: buy, quote_quantity: 10}]
      """;

  private final ApiClient api;
  private final Sleeper sleeper;
  private final Consumer<String> passed;
  private final String name = "check-" + SecureTokens.id();
  private final Deque<String> createdPaths = new ArrayDeque<>();

  /** Creates a check that tells {@code passed} of each step that has passed. */
  public DeploymentCheck(ApiClient api, Sleeper sleeper, Consumer<String> passed) {
    this.api = api;
    this.sleeper = sleeper;
    this.passed = passed;
  }

  /** Runs the check. Throws {@link ApiClient.CheckFailure} at the first step that fails. */
  public void run(String user, String password) {
    api.call("GET", "/api/health", "");
    api.call("GET", "/console/", "");
    passed.accept("the API, its table and the console answer");
    api.call("POST", "/auth", Json.write(Map.of("name", user, "password", password)));
    createdPaths.push("/auth");
    if (api.call("GET", "/engine/halt", "").path("halted").asBoolean()) {
      throw new ApiClient.CheckFailure("trading is halted, so no order can be tried");
    }
    passed.accept(user + " can log in");

    String url = create("/scouts/signals", Map.of("name", name)).path("url").asText();
    String run = startRun();
    passed.accept("a secret is stored, and a paper run has started");
    post(url);
    awaitOrder(run, "signal", "look at the bus's rule and the log of evaluate");
    awaitOrder(run, "schedule", "look at the schedule's rule and the log of dispatch");
  }

  /** Deletes what the check has created. It is also called when the process is told to stop. */
  @Override
  public synchronized void close() {
    List<String> left = new ArrayList<>();
    while (!createdPaths.isEmpty()) {
      String path = createdPaths.pop();
      if (!remove(path)) {
        left.add(path);
      }
    }
    if (!left.isEmpty()) {
      throw new ApiClient.CheckFailure(
          "could not delete " + String.join(", ", left) + ", named " + name);
    }
  }

  private String startRun() {
    JsonNode exchange =
        create(
            "/exchange/configs",
            Map.of("name", name, "scheme", Map.of("type", "demo", "key", name)));
    JsonNode config =
        create("/engine/configs", Map.of("name", name, "scheme", CONFIG.formatted(name)));
    JsonNode run =
        create(
            "/engine/runs",
            Map.of(
                "name",
                name,
                "config_id",
                config.path("id"),
                "exchange_id",
                exchange.path("id"),
                "symbol",
                "BTC_USD",
                "budget",
                1000,
                "mode",
                "paper"));
    return "/engine/runs/" + run.path("id").asText();
  }

  private synchronized JsonNode create(String path, Map<String, ?> body) {
    JsonNode created = api.call("POST", path, Json.write(body));
    createdPaths.push(path + "/" + created.path("id").asText());
    return created;
  }

  private void post(String url) {
    api.call("POST", "/webhooks/signals/" + url.substring(url.lastIndexOf('/') + 1), "BUY");
  }

  private void awaitOrder(String run, String strategy, String advice) {
    for (int polls = 0; polls < POLLS; polls++) {
      for (JsonNode order : orders(run)) {
        if (order.path("reason").asText().equals(strategy)
            && order.path("status").asText().equals("filled")) {
          passed.accept("the " + strategy + " caused an order");
          return;
        }
      }
      sleeper.sleep(POLL);
    }
    throw new ApiClient.CheckFailure(
        "the %s caused no order in 3 minutes; %s"
            .formatted(strategy, api.call("GET", run, "").path("error").asText(advice)));
  }

  private synchronized JsonNode orders(String run) {
    if (createdPaths.isEmpty()) {
      throw new ApiClient.CheckFailure("the check was stopped");
    }
    return api.call("GET", run + "/orders", "").path("orders");
  }

  /**
   * Deletes an entity, and returns whether that worked. A run is retried for a minute, since it
   * cannot be deleted during a cycle.
   */
  private boolean remove(String path) {
    try {
      int status = api.send("DELETE", path, "").status();
      for (int polls = 0;
          status == 409 && path.startsWith("/engine/runs/") && polls < POLLS / 3;
          polls++) {
        sleeper.sleep(POLL);
        status = api.send("DELETE", path, "").status();
      }
      return status / 100 == 2;
    } catch (ApiClient.CheckFailure unreachable) {
      return false;
    }
  }
}
