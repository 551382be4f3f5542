package dev.keelson.formula;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Trial;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Findings;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import java.util.List;
import java.util.Map;

/** Short ways to run and to validate one formula. */
final class Formulas {
  private Formulas() {}

  static String config(String rule) {
    return Trial.strategy(Json.write(rule), Trial.SUCCEED);
  }

  static String keeping(String number) {
    return "{type: value-keeper, context_id: k, values: {x: %s}}".formatted(Json.write(number));
  }

  /** The tool's report in the last cycle. */
  static JsonNode report(String rule, Candles candles) {
    return Trial.of(config(rule), candles).lastTool();
  }

  /** The number in the last cycle, or the error. */
  static String number(String formula, Candles candles) {
    return kept(Trial.ofOutcomes(keeping(formula), candles));
  }

  static String kept(Trial trial) {
    Map<String, String> keys = trial.context(trial.memories.size() - 1, "outcomes.k");
    return requireNonNull(keys.getOrDefault("x", keys.get("error")));
  }

  static Indicator column(String formula) {
    return requireNonNull(Parser.parse(formula, new Findings().root()).term().series());
  }

  static List<Fault> faults(String config) {
    return ConfigReader.validate("config.yaml", config.getBytes(UTF_8)).errors();
  }
}
