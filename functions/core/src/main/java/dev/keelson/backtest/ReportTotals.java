package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Order;
import dev.keelson.step.Line;
import dev.keelson.step.Tally;
import dev.keelson.strategy.Config;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up stored reports to what a backtest counts as it goes. */
public final class ReportTotals {
  private final boolean named;
  private final Map<String, Tally> tallies = new HashMap<>();
  private final CycleCounts counts = new CycleCounts();

  public ReportTotals(Config config) {
    named = config.source().has("strategies");
  }

  public void add(JsonNode report) {
    long time = Times.parse(report.path("time").asText());
    counts.cycle(time, isWarmingUp(report));
    for (JsonNode failure : report.path("failures")) {
      counts.failure(
          time,
          failure.path("path").asText(),
          failure.path("code").asText(),
          failure.path("symbol").asText(),
          failure.path("message").asText());
    }
    counts.calls(report);
    report
        .path("strategies")
        .valueStream()
        .filter(strategy -> !strategy.path("symbol").asText().startsWith("*"))
        .forEach(
            strategy ->
                addTools(
                    strategy, named ? "strategies." + strategy.path("name").asText() + "." : ""));
  }

  /** After each tick, since reports do not follow the exits. */
  public void noteExits(long time, Ledger ledger) {
    counts.exits(time, ledger);
  }

  public Performance with(Scenario scenario, Ledger ledger, List<Order> orders) {
    return counts.with(scenario, tallies, ledger, orders, Tape.of(scenario, orders));
  }

  private static boolean isWarmingUp(JsonNode report) {
    Map<String, Boolean> bySymbol = new HashMap<>();
    for (JsonNode strategy : report.path("strategies")) {
      bySymbol.merge(
          strategy.path("symbol").asText(),
          strategy.findValuesAsText("error").stream()
              .anyMatch(error -> error.startsWith(Line.TOO_LITTLE_HISTORY)),
          Boolean::logicalOr);
    }
    return !bySymbol.isEmpty() && !bySymbol.containsValue(false);
  }

  private void addTools(JsonNode parent, String prefix) {
    for (String list : List.of("tools", "trigger")) {
      for (int i = 0; i < parent.path(list).size(); i++) {
        count(parent.get(list).get(i), prefix + list + "[" + i + "]");
      }
    }
  }

  private void count(JsonNode tool, String path) {
    tallies.computeIfAbsent(path, key -> new Tally()).add(tool);
    addTools(tool, path + ".");
  }
}
