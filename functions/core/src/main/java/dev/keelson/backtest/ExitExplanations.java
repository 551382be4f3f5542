package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.exits.ExitReason;
import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.result.Deals;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Explains the exits that filled around one time. No cycle decides a stop or a target, so no
 * cycle's report shows one.
 */
final class ExitExplanations {
  private final Scenario scenario;

  /** For each symbol, the strategies whose {@code exit-setter} changed its exits, by time. */
  private final Map<Symbol, NavigableMap<Long, String>> changes = new HashMap<>();

  ExitExplanations(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Notes the changes of exits in a cycle's report. */
  void note(long time, JsonNode report) {
    for (JsonNode strategy : report.path("strategies")) {
      if (changesExits(strategy)) {
        Symbol symbol =
            strategy.has("symbol")
                ? Symbol.parse(strategy.get("symbol").asText())
                : scenario.symbol();
        changes
            .computeIfAbsent(symbol, key -> new TreeMap<>())
            .put(time, strategy.path("name").asText());
      }
    }
  }

  /** The exits that filled in the candle that holds this time, or in the one that closed at it. */
  ArrayNode at(long time) {
    Performance result = Backtest.run(scenario);
    List<Leg> legs = result.legs();
    ArrayNode exits = Json.array();
    for (int track = 0; track < legs.size(); track++) {
      Leg leg = legs.get(track);
      for (int i = 0; i < leg.executions().size(); i++) {
        Execution fill = leg.executions().get(i);
        if (fill.order().purpose().source() instanceof OrderSource.Exit
            && leg.candles().openTime(fill.candle()) <= time
            && time <= leg.candles().closeTime(fill.candle())) {
          ObjectNode exit = describe(leg, fill);
          addOrigin(exit, leg, fill, earlierInTrade(leg, result.deals().get(track), i));
          exits.add(exit);
        }
      }
    }
    return exits;
  }

  private static boolean changesExits(JsonNode parent) {
    for (JsonNode outcome : parent.path("outcomes")) {
      boolean isSetter = outcome.path("type").asText().equals("exit-setter");
      if (isSetter ? outcome.path("changed").asBoolean() : changesExits(outcome)) {
        return true;
      }
    }
    return false;
  }

  /** The orders of the same trade that filled before the fill at that index. */
  private static List<Order> earlierInTrade(Leg leg, Deals deals, int index) {
    int start = 0;
    for (int trade = 0; deals.fillsThrough(trade) <= index; trade++) {
      start = deals.fillsThrough(trade);
    }
    List<Execution> fills = leg.executions();
    Order before = start == 0 ? null : fills.get(start - 1).order();
    boolean beganByReversal =
        before != null && before.isEntry() && before.side() != fills.get(index).order().side();
    return fills.subList(beganByReversal ? start - 1 : start, index).stream()
        .map(Execution::order)
        .toList();
  }

  private static ObjectNode describe(Leg leg, Execution fill) {
    Order order = fill.order();
    Candles candles = leg.candles();
    int candle = fill.candle();
    ObjectNode exit =
        Json.object()
            .put("symbol", leg.symbol().toString())
            .put("reason", order.purpose().reason())
            .put("side", order.side().spelling())
            .put("quantity", Decimals.plain(order.fill().quantity()))
            .put("price", Decimals.plain(order.effectivePrice()))
            .put("level", order.kind() == Order.Kind.MARKET ? null : Decimals.plain(order.price()));
    exit.putObject("candle")
        .put("time", Times.format(candles.openTime(candle)))
        .put("open", plain(candles.open(candle)))
        .put("high", plain(candles.high(candle)))
        .put("low", plain(candles.low(candle)))
        .put("close", plain(candles.close(candle)));
    return exit;
  }

  /** Adds the latest entry that carried exits, and whatever moved the level since. */
  private void addOrigin(ObjectNode exit, Leg leg, Execution fill, List<Order> earlier) {
    long since = earlier.isEmpty() ? Long.MIN_VALUE : earlier.get(0).origin().time();
    boolean movesStop = false;
    boolean stopMoved = false;
    for (Order order : earlier) {
      Exits carried = order.purpose().exits();
      if (carried != null) {
        since = order.origin().time();
        movesStop = carried.moveStop() != null;
        stopMoved = false;
        carried.addTo(
            exit.putObject("set_by")
                .put("strategy", order.purpose().reason())
                .put("time", Times.format(since))
                .put("side", order.side().spelling())
                .put("quantity", Decimals.plain(order.fill().quantity()))
                .put("price", Decimals.plain(order.effectivePrice()))
                .putObject("exits"));
      }
      stopMoved |= movesStop && isExit(order, ExitReason.TARGET);
    }
    if (stopMoved && isExit(fill.order(), ExitReason.STOP)) {
      exit.put("moved_after_target", true);
    }
    NavigableMap<Long, String> own = changes.get(leg.symbol());
    Map.Entry<Long, String> change =
        own == null ? null : own.floorEntry(fill.order().origin().time());
    if (change != null && change.getKey() >= since) {
      exit.putObject("changed_by")
          .put("strategy", change.getValue())
          .put("time", Times.format(change.getKey()));
    }
  }

  private static boolean isExit(Order order, ExitReason reason) {
    return order.purpose().source() instanceof OrderSource.Exit source && source.exit() == reason;
  }

  private static String plain(double price) {
    return Decimals.plain(Decimals.of(price));
  }
}
