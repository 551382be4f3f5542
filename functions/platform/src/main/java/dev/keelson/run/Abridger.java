package dev.keelson.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.step.Failure;
import dev.keelson.step.Memory;
import dev.keelson.step.Outcome;
import dev.keelson.storage.Item;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes a report, a memory or a checkpoint fit into an item. A cycle that could not store them
 * would never end, and its run would never sell again, so the explanation gives way.
 */
final class Abridger {
  private static final int LONGEST_TEXT = 200;
  private static final int LONGEST_LIST = 20;

  /** The rest of a run's item is for the account and its orders. */
  private static final int CHECKPOINT_MEMORY_BYTES = Item.MAX_BODY_BYTES / 4;

  private static final Map<String, String> NOT_KEPT = Map.of("error", "too large to keep");

  private Abridger() {}

  /**
   * Leaves out the steps of the symbols on which nothing acted or failed. If that is not enough it
   * cuts the long texts, then leaves out the tools' reports, and then the outcomes' too.
   */
  static JsonNode report(JsonNode whole) {
    ObjectNode report = whole.<ObjectNode>deepCopy().put("abridged", true);
    report
        .putArray("strategies")
        .addAll(
            whole
                .path("strategies")
                .valueStream()
                .map(each -> isQuietSymbol(each) ? bare(each) : each)
                .toList());
    return bytes(report) > Item.MAX_BODY_BYTES ? shortened(report) : report;
  }

  private static boolean isQuietSymbol(JsonNode strategy) {
    return strategy.has("symbol")
        && !strategy.path("permit").asBoolean()
        && strategy.findValue("error") == null;
  }

  private static JsonNode shortened(JsonNode whole) {
    ObjectNode report = (ObjectNode) withShortTexts(whole);
    if (report.get("failures") instanceof ArrayNode failures) {
      report.putArray("failures").addAll(failures.valueStream().limit(LONGEST_LIST).toList());
    }
    for (String steps : List.of("tools", "outcomes")) {
      if (bytes(report) > Item.MAX_BODY_BYTES) {
        report.path("strategies").forEach(strategy -> ((ObjectNode) strategy).putArray(steps));
      }
    }
    if (bytes(report) > Item.MAX_BODY_BYTES) {
      report
          .path("strategies")
          .forEach(
              strategy ->
                  ((ObjectNode) strategy).retain("name", "symbol", "permit", "tools", "outcomes"));
    }
    return report;
  }

  /** Drops the context of the steps that have the most, until the memory fits. The timers stay. */
  static Memory memory(Memory whole, int room) {
    Map<String, Map<String, String>> context = new LinkedHashMap<>(whole.context());
    List<String> largestFirst =
        context.keySet().stream()
            .sorted(Comparator.comparingInt(step -> -bytes(requireNonNull(context.get(step)))))
            .toList();
    int excess = bytes(whole) - room;
    for (Iterator<String> steps = largestFirst.iterator(); excess > 0 && steps.hasNext(); ) {
      excess -= bytes(requireNonNull(context.put(steps.next(), NOT_KEPT))) - bytes(NOT_KEPT);
    }
    return new Memory(excess > 0 ? Map.of() : context, whole.timers());
  }

  /** Keeps of a checkpoint only what was decided and what has been done. */
  static Checkpoint checkpoint(Checkpoint whole) {
    Map<String, Outcome.Result> results = new TreeMap<>();
    whole
        .results()
        .forEach(
            (path, result) ->
                results.put(path, new Outcome.Result(result.succeeded(), bare(result.report()))));
    Checkpoint.ActingTurn acting = whole.acting();
    return new Checkpoint(
        whole.time(),
        whole.cause(),
        whole.finished().stream()
            .map(
                report ->
                    StrategyReport.fromJson(bare(report.toJson(false, true)), report.symbol()))
            .toList(),
        new Checkpoint.ActingTurn(
            acting.index(), acting.decidedAt(), acting.stopLoss(), acting.instruction(), List.of()),
        results,
        whole.intents(),
        whole.failures().stream()
            .sorted(Comparator.comparing(Failure::stage).reversed())
            .limit(LONGEST_LIST)
            .toList(),
        whole.deferred(),
        memory(whole.memory(), CHECKPOINT_MEMORY_BYTES),
        whole.bookmarks());
  }

  /** A copy of a report with its lists emptied and its texts cut. */
  private static ObjectNode bare(JsonNode report) {
    ObjectNode bare = Json.object();
    report.forEachEntry(
        (name, value) -> bare.set(name, value.isArray() ? Json.array() : withShortTexts(value)));
    return bare;
  }

  private static JsonNode withShortTexts(JsonNode node) {
    if (node.isArray()) {
      return Json.array().addAll(node.valueStream().map(Abridger::withShortTexts).toList());
    }
    if (node.isObject()) {
      ObjectNode copy = Json.object();
      node.forEachEntry((name, value) -> copy.set(name, withShortTexts(value)));
      return copy;
    }
    return node.isTextual() ? TextNode.valueOf(Excerpts.of(node.asText(), LONGEST_TEXT)) : node;
  }

  private static int bytes(Object value) {
    return Json.write(value).getBytes(UTF_8).length;
  }
}
