package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.step.Failure;
import dev.keelson.step.StepError;
import dev.keelson.step.StepReport;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run decided in one cycle, and why.
 *
 * @param missed how many due times went by without a cycle just before this one
 * @param failures the outcomes that failed, at any depth
 * @param namesSymbols whether the JSON says which symbol each part is about
 * @param error why the cycle was given up, if it was
 * @param abridged whether details were left out to make the report fit into storage
 */
public record CycleReport(
    long time,
    Cause cause,
    long missed,
    List<StrategyReport> strategies,
    List<OutcomeFailure> failures,
    boolean namesSymbols,
    long configVersion,
    @Nullable String error,
    boolean abridged) {
  /** An outcome that failed, or whose order was refused. */
  public record OutcomeFailure(Symbol symbol, String path, String code, String message) {
    public static OutcomeFailure of(Failure failure) {
      return new OutcomeFailure(
          failure.symbol(), failure.path(), failure.code(), failure.message());
    }
  }

  /** The report of a cycle that ran with the first version of its config. */
  public static CycleReport of(
      long time,
      Cause cause,
      long missed,
      List<StrategyReport> strategies,
      List<Failure> failures,
      boolean namesSymbols) {
    List<OutcomeFailure> ofOutcomes =
        failures.stream()
            .filter(failure -> failure.stage() != Failure.Stage.TOOL)
            .map(OutcomeFailure::of)
            .toList();
    return new CycleReport(
        time, cause, missed, strategies, ofOutcomes, namesSymbols, 1, null, false);
  }

  /** The report of a cycle that was given up before it decided anything. */
  public static CycleReport abandoned(long time, String why) {
    return new CycleReport(time, Cause.SCHEDULE, 0, List.of(), List.of(), false, 1, why, false);
  }

  public CycleReport withConfigVersion(long version) {
    return new CycleReport(
        time, cause, missed, strategies, failures, namesSymbols, version, error, abridged);
  }

  /** Whether any strategy's tools permitted. */
  public boolean acted() {
    return strategies.stream().anyMatch(StrategyReport::permit);
  }

  /** Whether a tool had too little history on every symbol that had a turn. */
  public boolean isWarmingUp() {
    Map<Symbol, Boolean> bySymbol = new HashMap<>();
    for (StrategyReport strategy : strategies) {
      boolean lacksHistory =
          strategy
              .steps()
              .map(StepReport::error)
              .anyMatch(
                  failed -> failed != null && failed.kind() == StepError.Kind.TOO_LITTLE_HISTORY);
      bySymbol.merge(strategy.symbol(), lacksHistory, Boolean::logicalOr);
    }
    return !bySymbol.isEmpty() && !bySymbol.containsValue(false);
  }

  /** The report as replies and traces show it. */
  public ObjectNode toJson() {
    return toJson(false);
  }

  /** The report as it is stored, which adds the codes of its errors. */
  public ObjectNode toStoredJson() {
    return toJson(true);
  }

  /** Reads a report in either form. Parts that name no symbol are about the given one. */
  public static CycleReport fromJson(JsonNode json, Symbol unnamed) {
    JsonNode strategies = json.path("strategies");
    return new CycleReport(
        Times.parse(json.path("time").asText()),
        Cause.valueOf(json.path("woken_by").asText("schedule").toUpperCase(Locale.ROOT)),
        json.path("missed").asLong(),
        strategies.valueStream().map(each -> StrategyReport.fromJson(each, unnamed)).toList(),
        json.path("failures")
            .valueStream()
            .map(
                each ->
                    new OutcomeFailure(
                        StrategyReport.symbolIn(each, unnamed), each.path("path").asText(),
                        each.path("code").asText(), each.path("message").asText()))
            .toList(),
        strategies.path(0).has("symbol"),
        json.path("config_version").asLong(1),
        json.has("error") ? json.get("error").asText() : null,
        json.has("abridged"));
  }

  private ObjectNode toJson(boolean withCodes) {
    ObjectNode json = Json.object().put("time", Times.format(time));
    if (cause != Cause.SCHEDULE) {
      json.put("woken_by", cause.spelling());
    }
    if (missed > 0) {
      json.put("missed", missed);
    }
    if (error != null) {
      json.put("error", error);
    }
    ArrayNode list = json.putArray("strategies");
    strategies.forEach(strategy -> list.add(strategy.toJson(namesSymbols, withCodes)));
    for (OutcomeFailure failure : failures) {
      ObjectNode row = json.withArrayProperty("failures").addObject();
      row.put("path", failure.path()).put("code", failure.code()).put("message", failure.message());
      if (namesSymbols) {
        row.put("symbol", failure.symbol().toString());
      }
    }
    if (configVersion > 1) {
      json.put("config_version", configVersion);
    }
    return abridged ? json.put("abridged", true) : json;
  }
}
