package dev.keelson.run;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;

/**
 * Brings the JSON of a run's item from an earlier format to the latest. It works on JSON alone, so
 * no change to a domain class can change what an old item means.
 *
 * <p>The format is told from the JSON and not from the item, since an imported item does not know
 * it.
 */
final class RunMigrations {
  private RunMigrations() {}

  /** Migrates the run in place, and returns it. */
  static ObjectNode toLatest(ObjectNode run) {
    if (!run.has("format")) {
      if (!run.at("/progress/ledger").has("positions")) {
        from1To2(run);
      }
      from2To3(run);
    }
    return run;
  }

  /**
   * Format 1 has one position, and a second ledger in the checkpoint of a cycle that is under way.
   */
  private static void from1To2(ObjectNode run) {
    ObjectNode progress = run.withObjectProperty("progress");
    JsonNode checkpoint = run.at("/attempt/checkpoint");
    JsonNode latest = checkpoint.isObject() ? checkpoint : progress;
    ObjectNode ledger = (ObjectNode) latest.get("ledger");
    ObjectNode marks = ledger.withObjectProperty("marks");
    ArrayNode open = ledger.withArrayProperty("open");
    ArrayNode unfiled = Json.array().addAll(latest.path("orders").valueStream().toList());
    if (checkpoint instanceof ObjectNode saved) {
      for (JsonNode order : takeLiveIntents(saved)) {
        open.add(order);
        unfiled.add(order);
        ledger.put("orders", Math.max(ledger.get("orders").asLong(), order.get("number").asLong()));
        marks.put("day_orders", marks.get("day_orders").asInt() + 1);
      }
      saved
          .putObject("decision")
          .put("at", saved.get("time").asLong())
          .put("stop", hasStopLoss(saved.get("tools")));
      saved.putArray("failures");
      saved.putArray("owed");
    }
    marks.set("day_before_equity", marks.get("day_equity"));
    ledger.putArray("positions").add(onlyPosition(ledger, run));
    progress.set("ledger", ledger);
    progress.set("unfiled", unfiled);
    progress.set("problems", problemList(progress.path("problems")));
    progress.putArray("owed");
  }

  /**
   * Format 1 did not keep when a position opened, so its age counts from the run's latest cycle.
   */
  private static ObjectNode onlyPosition(JsonNode ledger, JsonNode run) {
    long time = run.at("/progress/time").asLong();
    BigDecimal quantity = decimal(ledger.get("base"));
    BigDecimal entry = decimal(ledger.get("entry"));
    ObjectNode position =
        Json.object().put("symbol", run.at("/settings/symbol").asText()).put("missing", ZERO);
    position.set("open", ledger.get("open"));
    position
        .putObject("holding")
        .put("quantity", quantity)
        .put("entry", entry)
        .put("opened_at", time)
        .put("entries", quantity.signum() == 0 ? 0 : 1)
        .put("flow", quantity.multiply(entry).negate())
        .put("interest", ZERO);
    position
        .putObject("seen")
        .put("price", decimal(run.at("/progress/price")))
        .put("best", decimal(ledger.at("/marks/high")))
        .put("until", time);
    return position;
  }

  /**
   * Takes the orders out of a checkpoint's intents, and returns the live ones, which may have been
   * sent. A paper order never happened, and its step places it again.
   */
  private static List<JsonNode> takeLiveIntents(ObjectNode checkpoint) {
    ObjectNode intents = checkpoint.withObjectProperty("intents");
    List<JsonNode> live = intents.valueStream().filter(intent -> intent.has("placement")).toList();
    intents.removeIf(intent -> !intent.isTextual());
    return live;
  }

  private static boolean hasStopLoss(JsonNode toolReports) {
    return toolReports
        .valueStream()
        .anyMatch(
            tool ->
                tool.path("permit").asBoolean()
                    && (tool.path("type").asText().equals("stop-loss")
                        || hasStopLoss(tool.path("tools"))
                        || hasStopLoss(tool.path("trigger"))));
  }

  /**
   * Format 1 keeps each problem under a key such as {@code main tools} or {@code main outcomes}.
   */
  private static ArrayNode problemList(JsonNode byKey) {
    ArrayNode problems = Json.array();
    byKey.forEachEntry(
        (key, text) ->
            problems
                .addObject()
                .put("kind", key.endsWith(" tools") ? "tool" : "outcome")
                .put("subject", key.substring(0, key.lastIndexOf(' ')))
                .set("text", text));
    return problems;
  }

  /** Format 2 has a ledger, in which a wildcard is the first position, and which keeps no PnL. */
  private static void from2To3(ObjectNode run) {
    ObjectNode progress = run.withObjectProperty("progress");
    progress.set(
        "portfolio", portfolio(progress.remove("ledger"), decimal(run.at("/settings/budget"))));
    progress.set("unsaved", progress.remove("unfiled"));
    progress.set("deferred", progress.remove("owed"));
    JsonNode history = progress.remove("trail");
    progress.set(
        "history",
        history != null
            ? history
            : Json.object().put("start", 0).put("step", Times.MINUTE).set("returns", Json.array()));
    progress.put("pnl_inferred", true);
    for (JsonNode problem : progress.path("problems")) {
      ((ObjectNode) problem).putIfAbsent("symbol", run.at("/settings/symbol"));
    }
    if (run.at("/attempt/checkpoint") instanceof ObjectNode checkpoint) {
      checkpoint.set("deferred", checkpoint.remove("owed"));
    }
    run.put("format", 3);
  }

  /** The closed PnL is what the cash has gained, less the cash flow of what is still held. */
  private static ObjectNode portfolio(JsonNode ledger, BigDecimal budget) {
    BigDecimal cash = decimal(ledger.get("quote"));
    BigDecimal closedPnl = cash.subtract(budget);
    ObjectNode portfolio =
        Json.object().put("cash", cash).put("order_count", ledger.get("orders").asLong());
    portfolio.set("marks", ledger.get("marks"));
    ArrayNode symbols = portfolio.putArray("symbols");
    for (JsonNode position : ledger.get("positions")) {
      String symbol = position.get("symbol").asText();
      if (position.at("/seen/ambiguous").asInt() > 0) {
        portfolio
            .withObjectProperty("ambiguous_candles")
            .set(symbol, position.at("/seen/ambiguous"));
      }
      if (symbol.startsWith("*")) {
        portfolio.put("wildcard", symbol);
      } else {
        symbols.add(symbol(position));
        closedPnl = closedPnl.subtract(openCashFlow(position.get("holding")));
      }
    }
    return portfolio.put("closed_pnl", closedPnl).put("adjustments", ZERO);
  }

  private static ObjectNode symbol(JsonNode position) {
    ObjectNode symbol =
        Json.object()
            .put("symbol", position.get("symbol").asText())
            .put("suffixed", position.at("/seat/tagged").asBoolean())
            .put("removed", position.at("/seat/leaving").asBoolean())
            .put("market", "spot")
            .put("call_thread", position.at("/seat/thread").textValue());
    symbol.set("rules", position.get("seen").get("rules"));
    symbol.set("position", position(position.get("holding")));
    symbol.set("orders", position.get("open"));
    symbol.set("protection", position.get("protection"));
    symbol.set("shortfall", position.get("missing"));
    symbol.set("last_price", position.at("/seen/price"));
    symbol.set("best_price", position.at("/seen/best"));
    return symbol.set("polled_until", position.at("/seen/until"));
  }

  /**
   * A holding has no cost basis, so its fees and partial sales are carried over as one realized
   * amount.
   */
  private static ObjectNode position(JsonNode holding) {
    BigDecimal signedCost = signedCost(holding);
    ObjectNode position = Json.object().put("cost", signedCost.abs()).put("entry_fees", ZERO);
    for (String same : List.of("quantity", "opened_at", "entries", "interest")) {
      position.set(same, holding.get(same));
    }
    position.set("entry_price", holding.get("entry"));
    position.set("last_entry", holding.get("latest"));
    position
        .putObject("realized")
        .put("quantity", ZERO)
        .put("exit_value", ZERO)
        .put("gross_pnl", openCashFlow(holding).add(signedCost))
        .put("fees", ZERO);
    return position;
  }

  /** What the fills of an open position have done to the cash. For dust, that is its cost. */
  private static BigDecimal openCashFlow(JsonNode holding) {
    return holding.get("entries").asInt() > 0
        ? decimal(holding.get("flow"))
        : signedCost(holding).negate();
  }

  private static BigDecimal signedCost(JsonNode holding) {
    return decimal(holding.get("quantity")).multiply(decimal(holding.get("entry")));
  }

  private static BigDecimal decimal(JsonNode number) {
    return new BigDecimal(number.asText());
  }
}
