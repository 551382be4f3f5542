package dev.keelson.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.desk.Decision;
import dev.keelson.health.Problem;
import dev.keelson.ledger.Holding;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Marks;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Position;
import dev.keelson.ledger.Seen;
import dev.keelson.market.Symbol;
import dev.keelson.storage.Item;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a run's item in any format. It is written in the latest at its next change. */
public final class StoredRun {
  private StoredRun() {}

  public static Run read(Item item) {
    if (needsNoReshaping(item.body())) {
      return item.as(Run.class);
    }
    ObjectNode run = Packing.unpacked(item.as(ObjectNode.class));
    if (!run.at("/progress/ledger").has("positions")) {
      fromFormat1(run);
    }
    return Json.convert(run, Run.class);
  }

  /**
   * Asks for a cycle, and leaves the item in the format that it has. During an upgrade {@code
   * webhooks} is replaced first, and the old {@code evaluate} must still be able to run that cycle.
   */
  static Item woken(Item item, Wake wake) {
    Run run = read(item).woken(wake);
    String body =
        Json.write(item.as(ObjectNode.class).set("wake", Json.tree(requireNonNull(run.wake()))));
    return new Item(item.key(), item.version() + 1, body, null, DueEntry.of(run), item.format());
  }

  /**
   * Then it need not go by way of a tree. An imported item's format does not tell, but the list of
   * positions does, unless a checkpoint holds a custom tool's reply with such a list.
   */
  private static boolean needsNoReshaping(String body) {
    return body.contains("\"positions\":[") && !body.contains("\"checkpoint\":");
  }

  /** Format 1 has one position, and a second ledger in the checkpoint of a cycle under way. */
  private static void fromFormat1(ObjectNode run) {
    ObjectNode progress = (ObjectNode) run.get("progress");
    JsonNode checkpoint = run.at("/attempt/checkpoint");
    JsonNode latest = checkpoint.isObject() ? checkpoint : progress;
    Ledger ledger = ledger(latest.get("ledger"), run);
    List<Order> unfiled = orders(latest.path("orders"));
    if (checkpoint instanceof ObjectNode saved) {
      for (Order intent : takeOrderIntents(saved)) {
        ledger = ledger.book(intent);
        unfiled.add(intent);
      }
      saved.set(
          "decision",
          Json.tree(new Decision("", saved.get("time").asLong(), 0, hasStop(saved.get("tools")))));
      saved.putArray("failures");
      saved.putArray("owed");
    }
    progress.set("ledger", Json.tree(ledger));
    progress.set("unfiled", Json.tree(unfiled));
    progress.set("problems", Json.tree(problems(progress.path("problems"))));
    progress.putArray("owed");
  }

  /** It did not keep when a position opened, so its age counts from the run's latest cycle. */
  private static Ledger ledger(JsonNode old, JsonNode run) {
    long time = run.at("/progress/time").asLong();
    ObjectNode marks = (ObjectNode) old.get("marks");
    marks.set("day_before_equity", marks.get("day_equity"));
    Position position =
        Position.flat(Symbol.parse(run.at("/settings/symbol").asText()))
            .with(Holding.of(decimal(old.get("base")), decimal(old.get("entry")), time))
            .with(new Seen(decimal(run.at("/progress/price")), decimal(marks.get("high")), time, 0))
            .with(orders(old.get("open")));
    return new Ledger(
        decimal(old.get("quote")),
        old.get("orders").asLong(),
        Json.convert(marks, Marks.class),
        List.of(position));
  }

  /** A live intent may have been sent. A paper one never happened, and its step places it again. */
  private static List<Order> takeOrderIntents(ObjectNode checkpoint) {
    List<Order> live = new ArrayList<>();
    for (Iterator<JsonNode> intents = checkpoint.get("intents").elements(); intents.hasNext(); ) {
      JsonNode intent = intents.next();
      if (intent.has("placement")) {
        live.add(Json.convert(intent, Order.class));
      }
      if (!intent.isTextual()) {
        intents.remove();
      }
    }
    return live;
  }

  private static boolean hasStop(JsonNode toolReports) {
    return toolReports
        .valueStream()
        .anyMatch(
            tool ->
                tool.path("permit").asBoolean()
                    && (tool.path("type").asText().equals("stop-loss")
                        || hasStop(tool.path("tools"))
                        || hasStop(tool.path("trigger"))));
  }

  private static List<Problem> problems(JsonNode old) {
    return old.propertyStream()
        .map(
            entry -> {
              String key = entry.getKey();
              return new Problem(
                  key.endsWith(" tools") ? Problem.Kind.TOOL : Problem.Kind.OUTCOME,
                  key.substring(0, key.lastIndexOf(' ')),
                  entry.getValue().asText());
            })
        .toList();
  }

  private static List<Order> orders(JsonNode list) {
    return list.valueStream()
        .map(order -> Json.convert(order, Order.class))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static BigDecimal decimal(JsonNode text) {
    return new BigDecimal(text.asText());
  }
}
