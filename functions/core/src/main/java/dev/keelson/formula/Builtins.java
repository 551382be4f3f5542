package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The registry of the functions and variables that formulas know. */
public final class Builtins {
  /** Built-ins that the manual lists together. */
  private record Group(String title, List<Builtin> builtins) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("Series", CandleVariables.SERIES),
          new Group(
              "Of a series and a length",
              List.of(
                  IndicatorFunction.of("sma"),
                  IndicatorFunction.of("ema"),
                  IndicatorFunction.of("rma"),
                  IndicatorFunction.of("wma"),
                  IndicatorFunction.of("hma"),
                  IndicatorFunction.of("dema"),
                  IndicatorFunction.of("tema"),
                  IndicatorFunction.renamed(
                      "vwma", "The moving average, weighted by volume.", "vwap"),
                  IndicatorFunction.of("rsi"),
                  IndicatorFunction.of("cci"),
                  IndicatorFunction.of("roc"),
                  IndicatorFunction.of("stdev"),
                  IndicatorFunction.of("highest"),
                  IndicatorFunction.of("lowest"),
                  IndicatorFunction.of("sum"),
                  IndicatorFunction.of("change"))),
          new Group(
              "Of the candles",
              Stream.of("atr", "mfi", "obv", "vwap", "willr", "sar")
                  .map(IndicatorFunction::ofCandles)
                  .toList()),
          new Group(
              "With several lines",
              Stream.of("macd", "bb", "supertrend", "stoch", "stoch-rsi", "aroon", "adx")
                  .map(IndicatorFunction::of)
                  .toList()),
          new Group("Events", EventFunctions.ALL),
          new Group("Patterns", CandleVariables.PATTERNS),
          new Group("Arithmetic", MathFunctions.ALL),
          new Group(
              "Elsewhere",
              List.of(
                  Builtin.function(
                      "on",
                      List.of("interval", "x"),
                      "x on the closed candles of an interval such as \"1d\".",
                      OnInterval::new),
                  Builtin.function(
                      "of",
                      List.of("symbol", "x"),
                      "x on another of the run's symbols, such as \"BTC_USDT\".",
                      OfSymbol::new),
                  Builtin.function(
                      "rank",
                      List.of("x"),
                      "This symbol's place among the run's, 1 for the highest x.",
                      Rank::new))),
          new Group("The run, now", RunVariables.ALL),
          new Group(
              "Truths",
              List.of(
                  Builtin.variable("true", "Always holds.", call -> Literal.TRUE),
                  Builtin.variable("false", "Never holds.", call -> Literal.FALSE))));

  private static final Map<String, Builtin> BY_NAME = new LinkedHashMap<>();

  static {
    GROUPS.forEach(
        group -> group.builtins().forEach(builtin -> BY_NAME.put(builtin.name(), builtin)));
  }

  private Builtins() {}

  /** Returns every built-in with its parameters and outputs, for the JSON Schema. */
  public static ArrayNode toJson() {
    ArrayNode all = Json.array();
    for (Group group : GROUPS) {
      for (Builtin builtin : group.builtins()) {
        ObjectNode json =
            all.addObject()
                .put("name", builtin.name())
                .put("group", group.title())
                .put("signature", builtin.signature())
                .put("description", builtin.description());
        ArrayNode parameters = json.putArray("parameters");
        builtin.parameters().forEach(parameter -> parameters.add(parameter.written()));
        builtin.lines().forEach(json.putArray("lines")::add);
      }
    }
    return all;
  }

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }
}
