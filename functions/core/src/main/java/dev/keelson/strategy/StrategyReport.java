package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.step.StepError;
import dev.keelson.step.StepReport;
import dev.keelson.text.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one strategy did on one symbol in one cycle.
 *
 * @param error why the strategy could not run its tools, if it could not
 */
public record StrategyReport(
    String name,
    Symbol symbol,
    boolean permit,
    @Nullable StepError error,
    List<StepReport> tools,
    List<StepReport> outcomes) {
  /** The reports of all its steps, at any depth. */
  public Stream<StepReport> steps() {
    return Stream.concat(tools.stream(), outcomes.stream()).flatMap(StepReport::withDescendants);
  }

  public ObjectNode toJson(boolean withSymbol, boolean withCodes) {
    ObjectNode json = Json.object().put("name", name);
    if (withSymbol) {
      json.put("symbol", symbol.toString());
    }
    json.put("permit", permit);
    if (error != null) {
      error.addTo(json, withCodes);
    }
    json.set(StepReport.TOOLS, StepReport.toJson(tools, withCodes));
    return json.set(StepReport.OUTCOMES, StepReport.toJson(outcomes, withCodes));
  }

  /** Reads a report. One that names no symbol is about the given one. */
  public static StrategyReport fromJson(JsonNode json, Symbol unnamed) {
    return new StrategyReport(
        json.path("name").asText(),
        symbolIn(json, unnamed),
        json.path("permit").asBoolean(),
        StepError.in(json),
        StepReport.listFromJson(json.path(StepReport.TOOLS)),
        StepReport.listFromJson(json.path(StepReport.OUTCOMES)));
  }

  static Symbol symbolIn(JsonNode json, Symbol unnamed) {
    return json.has("symbol") ? Symbol.parseOrAny(json.get("symbol").asText()) : unnamed;
  }
}
