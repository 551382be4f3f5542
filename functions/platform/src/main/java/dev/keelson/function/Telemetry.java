package dev.keelson.function;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.time.Clock;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Receives the counts that a function publishes as metrics. */
@FunctionalInterface
public interface Telemetry {
  void count(Map<String, Long> counts);

  /**
   * Returns telemetry that logs lines in CloudWatch's embedded metric format, which become metrics
   * without any API call.
   */
  static Telemetry embedded(String stack, Clock clock, Consumer<String> log) {
    return counts -> {
      ObjectNode line = Json.object().put("Stack", stack);
      ObjectNode directive =
          line.putObject("_aws")
              .put("Timestamp", clock.millis())
              .putArray("CloudWatchMetrics")
              .addObject()
              .put("Namespace", "Keelson");
      directive.putArray("Dimensions").addArray().add("Stack");
      ArrayNode metrics = directive.putArray("Metrics");
      new TreeMap<>(counts)
          .forEach(
              (name, count) -> {
                metrics.addObject().put("Name", name).put("Unit", "Count");
                line.put(name, count);
              });
      log.accept(Json.write(line));
    };
  }
}
