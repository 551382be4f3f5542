package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.text.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tool or an outcome. It keeps its latest result in plain fields, and makes a report or context
 * keys from them only when someone asks. It must set those fields after its children have run,
 * since they may read its previous result.
 */
public abstract class Step {
  private final Identity identity;
  private boolean hasRun;
  private @Nullable StepError error;

  Step(Identity identity) {
    this.identity = identity;
  }

  public final Identity identity() {
    return identity;
  }

  /** The report of the step's latest run, as replies and traces show it. */
  public ObjectNode report() {
    return toReport().toJson();
  }

  /** The report of the step's latest run. */
  @Internal
  public StepReport toReport() {
    if (error != null) {
      return StepReport.failed(identity.type(), error);
    }
    ObjectNode details = Json.object();
    describe(details);
    return new StepReport(
        identity.type(), permit(), null, childrenField(), toReports(children()), details);
  }

  /** The steps inside this one that its latest run asked. */
  @Internal
  public List<? extends Step> children() {
    return List.of();
  }

  /** The config field, and so the report's property, that holds the {@link #children}. */
  @Internal
  protected String childrenField() {
    return StepReport.TRIGGER;
  }

  @Internal
  public static List<StepReport> toReports(List<? extends Step> steps) {
    return steps.stream().map(Step::toReport).toList();
  }

  public static ArrayNode reports(List<? extends Step> steps) {
    ArrayNode reports = Json.array();
    steps.forEach(step -> reports.add(step.report()));
    return reports;
  }

  /** Adds the step's own properties to its report. It is not called after an error. */
  abstract void describe(ObjectNode report);

  /** A tool's latest verdict. An outcome has none. */
  abstract @Nullable Boolean permit();

  /** Adds the context keys that are not also properties of the report. */
  protected void publish(Map<String, String> keys) {}

  final void ended(@Nullable StepError newError) {
    hasRun = true;
    error = newError;
  }

  /** Whether the latest run failed. */
  @Internal
  public final boolean hasFailed() {
    return error != null;
  }

  final boolean hasRun() {
    return hasRun;
  }

  /** The step's context keys: its report without types and lists, and what it publishes. */
  final Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    flatten("", report(), keys);
    if (error == null) {
      publish(keys);
    }
    return keys;
  }

  private static void flatten(String prefix, JsonNode object, Map<String, String> keys) {
    for (Map.Entry<String, JsonNode> property : object.properties()) {
      JsonNode value = property.getValue();
      if (value.isObject()) {
        flatten(prefix + property.getKey() + ".", value, keys);
      } else if (!value.isArray() && !property.getKey().equals("type")) {
        keys.put(prefix + property.getKey(), value.asText());
      }
    }
  }
}
