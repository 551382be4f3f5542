package dev.keelson.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Position;
import dev.keelson.market.Symbol;
import dev.keelson.run.Run;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.text.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** A stored report, with the version of the config that made it. */
record PastCycle(long time, JsonNode report, Layout layout) {
  Config config() {
    return layout.config();
  }

  Cause cause() {
    return report.has("woken_by")
        ? Json.convert(report.get("woken_by"), Cause.class)
        : Cause.SCHEDULE;
  }

  /** False for a cycle that was given up. */
  boolean finished() {
    return !report.has("error");
  }

  /** How many due times went by without a cycle just before it, while the run was running. */
  long missed() {
    return report.path("missed").asLong();
  }

  /** Whether the run was stopped for a due time since that earlier cycle. */
  boolean followsStop(long previous) {
    return config().schedule().countBetween(previous, time) > missed();
  }

  List<JsonNode> strategies() {
    return report.path("strategies").valueStream().toList();
  }

  /** That of a strategy's report. It names none while the run has only its first. */
  static Symbol symbolOf(JsonNode strategy, Run run) {
    if (!strategy.has("symbol")) {
      return run.settings().symbol();
    }
    String name = strategy.get("symbol").asText();
    return name.equals(run.settings().symbol().toString())
        ? run.settings().symbol()
        : Symbol.parse(name);
  }

  /** The keys of the strategies that ran, on those of its symbols that the ledger has. */
  Set<String> turns(Run run, Ledger ledger) {
    Set<String> turns = new HashSet<>();
    for (JsonNode strategy : strategies()) {
      int index = ledger.indexOf(symbolOf(strategy, run));
      if (index >= 0) {
        turns.add(ledger.positions().get(index).key(strategy.path("name").asText()));
      }
    }
    return turns;
  }

  /** Calls back for each step, with the position that it ran for. */
  void forEachStep(Run run, Ledger ledger, BiConsumer<Position, Reported> action) {
    for (JsonNode strategy : strategies()) {
      int index = ledger.indexOf(symbolOf(strategy, run));
      if (index >= 0) {
        layout
            .allSteps(strategy)
            .forEach(step -> action.accept(ledger.positions().get(index), step));
      }
    }
  }
}
