package dev.keelson.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one tool or outcome did in one cycle.
 *
 * @param permit a tool's verdict. Null for an outcome, and after an error
 * @param childrenField the name under which the children are written
 * @param children the reports of the steps inside this one that ran
 * @param details the values behind the result, which are there for people to read
 */
public record StepReport(
    String type,
    @Nullable Boolean permit,
    @Nullable StepError error,
    String childrenField,
    List<StepReport> children,
    ObjectNode details) {
  public static final String TRIGGER = "trigger";
  public static final String TOOLS = "tools";
  public static final String OUTCOMES = "outcomes";

  public static StepReport failed(String type, StepError error) {
    return new StepReport(type, null, error, TRIGGER, List.of(), Json.object());
  }

  public boolean permitted() {
    return permit != null && permit;
  }

  /** This report and all those inside it. */
  public Stream<StepReport> withDescendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(StepReport::withDescendants));
  }

  /** The report as replies and traces show it. */
  public ObjectNode toJson() {
    return toJson(false);
  }

  /** The report in JSON. A stored report also has the codes of its errors. */
  public ObjectNode toJson(boolean withCodes) {
    ObjectNode json = Json.object().put("type", type);
    if (error != null) {
      error.addTo(json, withCodes);
    }
    if (permit != null) {
      json.put("permit", permit);
    }
    if (!children.isEmpty()) {
      json.set(childrenField, toJson(children, withCodes));
    }
    return json.setAll(details);
  }

  public static ArrayNode toJson(List<StepReport> reports, boolean withCodes) {
    ArrayNode list = Json.array();
    reports.forEach(report -> list.add(report.toJson(withCodes)));
    return list;
  }

  /** Reads a report in either form. */
  public static StepReport fromJson(JsonNode json) {
    String field =
        Stream.of(TOOLS, OUTCOMES)
            .filter(name -> !json.path(name).isEmpty())
            .findFirst()
            .orElse(TRIGGER);
    List<StepReport> children = listFromJson(json.path(field));
    ObjectNode details = Json.object();
    json.forEachEntry(details::set);
    details.remove(List.of("type", "permit", "error", "error_code"));
    return new StepReport(
        json.path("type").asText(),
        json.has("permit") ? json.get("permit").asBoolean() : null,
        StepError.in(json),
        field,
        children,
        children.isEmpty() ? details : details.without(field));
  }

  public static List<StepReport> listFromJson(JsonNode list) {
    return list.valueStream().map(StepReport::fromJson).toList();
  }
}
