package dev.keelson.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.step.StepReport;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One step's report, with the step's path in the config. */
record StepAtPath(String path, StepReport report, List<StepAtPath> children) {
  String type() {
    return report.type();
  }

  Stream<StepAtPath> withDescendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(StepAtPath::withDescendants));
  }

  /** The step's own values, by names such as {@code condition.target}. The booleans come last. */
  Map<String, JsonNode> values() {
    Map<String, JsonNode> all = new LinkedHashMap<>();
    report
        .toJson()
        .<ObjectNode>without(report.childrenField())
        .forEachEntry((name, value) -> collect(name, value, all));
    Map<String, JsonNode> sorted = new LinkedHashMap<>();
    all.entrySet().stream()
        .sorted(Comparator.comparing(entry -> entry.getValue().isBoolean()))
        .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return sorted;
  }

  /**
   * Flattens a value. A formula skips some comparisons, so each is named by its text and not its
   * place.
   */
  private static void collect(String name, JsonNode node, Map<String, JsonNode> values) {
    if (node.isObject()) {
      node.forEachEntry((key, value) -> collect(name + "." + key, value, values));
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        collect(
            name + "[" + node.get(i).path("text").asText(String.valueOf(i)) + "]",
            node.get(i),
            values);
      }
    } else {
      values.put(name, node);
    }
  }
}
