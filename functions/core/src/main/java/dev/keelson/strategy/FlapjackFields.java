package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Suggestions;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The parts of a whole Flapjack config that stand beside its strategies. The symbols and what runs
 * on each are taken over, and every other field gets a warning that says what holds instead.
 */
final class FlapjackFields {
  private static final int MAX_LISTED = 1000;

  private static final Field<List<String>> EXEC =
      Field.optional("exec", Types.list(Types.STRING, 0), "The names of the strategies that run.");
  private static final Shape<Values> EXECUTION =
      group(
          "execution",
          EXEC,
          ignored("max_cycles", "a run goes on until it is stopped"),
          ignored("max_uptime", "a run goes on until it is stopped"),
          ignored("timeout", "give each strategy a timeout of its own"));

  private static final Field<Map<Symbol, Boolean>> LINEUP =
      Field.optional(
          "lineup",
          bySymbol(Types.BOOLEAN),
          "The symbols of a run that names none: those that are true.");
  private static final Field<Values> DEFAULT =
      Field.optional("default", EXECUTION, "For a symbol that has no exec of its own.");
  private static final Field<Map<Symbol, Values>> DEDICATED =
      Field.optional("dedicated", bySymbol(EXECUTION), "By symbol.");
  private static final Field<Values> SYMBOL =
      Field.optional(
          "symbol",
          group("symbol", LINEUP, DEFAULT, DEDICATED).rule(FlapjackFields::checkLineup),
          "What runs where.");
  private static final Field<Values> CYCLE =
      Field.optional(
          "cycle",
          group(
              "cycle",
              ignored(
                  "cooldown", "each strategy is due at its candles' closes, or as its every says"),
              ignored(
                  "timeout", "a cycle has the function's time, and each strategy its own timeout")),
          "Not used.");

  static final Field<Values> ENGINE =
      Field.optional("engine", group("engine", SYMBOL, CYCLE), "From a Flapjack config.");

  private static final Field<JsonNode> TOKEN =
      ignored(
          "token",
          "it is not stored with the config; set the bot up in the console's settings, or with PUT /scouts/telegram");
  private static final Field<Values> TELEGRAM =
      Field.optional("telegram", group("telegram", TOKEN), "Not used.");

  static final Field<Values> SCOUTS =
      Field.optional("scouts", group("scouts", TELEGRAM), "From a Flapjack config. Not used.");

  private FlapjackFields() {}

  /** Limits each strategy to the symbols whose {@code exec} names it. */
  static Map<String, Strategy> assign(Map<String, Strategy> strategies, Values config) {
    Optional<Values> symbol = config.find(ENGINE).flatMap(engine -> engine.find(SYMBOL));
    Optional<List<String>> usual =
        symbol.flatMap(values -> values.find(DEFAULT)).flatMap(values -> values.find(EXEC));
    Map<Symbol, List<String>> own = new HashMap<>();
    symbol
        .flatMap(values -> values.find(DEDICATED))
        .orElse(Map.of())
        .forEach((market, values) -> values.find(EXEC).ifPresent(names -> own.put(market, names)));
    if (usual.isEmpty() && own.isEmpty()) {
      return strategies;
    }
    Map<String, Strategy> assigned = new LinkedHashMap<>();
    strategies.forEach(
        (name, strategy) ->
            assigned.put(
                name,
                strategy.limitedTo(
                    market -> own.getOrDefault(market, usual.orElse(List.of())).contains(name))));
    return Collections.unmodifiableMap(assigned);
  }

  /** Checks each {@code exec} against the names of the strategies, in the order written. */
  static void check(Values config, List<String> names, Place strategies) {
    Optional<Values> symbol = config.find(ENGINE).flatMap(engine -> engine.find(SYMBOL));
    List<Values> lists =
        symbol.stream()
            .flatMap(
                values ->
                    Stream.concat(
                        values.find(DEFAULT).stream(),
                        values.find(DEDICATED).orElse(Map.of()).values().stream()))
            .filter(values -> values.find(EXEC).isPresent())
            .toList();
    lists.forEach(values -> checkExec(values.get(EXEC), values.at(EXEC), names));
    names.stream()
        .filter(
            name ->
                !lists.isEmpty()
                    && lists.stream().noneMatch(values -> values.get(EXEC).contains(name)))
        .forEach(
            name ->
                strategies
                    .field(name)
                    .warn(Fault.Code.NO_EFFECT, "never runs, since no exec names it"));
  }

  /** Returns the symbols that are switched on in a valid config's {@code lineup}. */
  static List<Symbol> lineup(JsonNode source) {
    JsonNode symbol = source.path(ENGINE.name()).path(SYMBOL.name());
    return symbol.hasNonNull(LINEUP.name())
        ? switchedOn(LINEUP.type().parse(symbol, LINEUP.name()))
        : List.of();
  }

  static JsonNode withoutToken(JsonNode source) {
    if (!source.has(SCOUTS.name())) {
      return source;
    }
    ObjectNode copy = source.deepCopy();
    return copy.without(SCOUTS.name());
  }

  private static void checkExec(List<String> exec, Place at, List<String> names) {
    for (int i = 0; i < exec.size(); i++) {
      if (!names.contains(exec.get(i))) {
        at.index(i)
            .fault(
                Fault.Code.UNKNOWN_REFERENCE,
                "there is no strategy "
                    + Excerpts.quote(exec.get(i))
                    + Suggestions.didYouMean(exec.get(i), names).orElse(""));
        return;
      }
    }
    if (!exec.equals(names.stream().filter(exec::contains).toList())) {
      at.warn(
          Fault.Code.NO_EFFECT,
          "its order has no effect: strategies run once each, in the order that they are written");
    }
  }

  private static void checkLineup(Values symbol) {
    symbol
        .find(LINEUP)
        .map(FlapjackFields::switchedOn)
        .flatMap(SymbolRules::listError)
        .ifPresent(fault -> symbol.at(LINEUP).fault(Fault.Code.CONFLICT, fault));
  }

  private static List<Symbol> switchedOn(Map<Symbol, Boolean> lineup) {
    return lineup.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }

  private static <T> Type<Map<Symbol, T>> bySymbol(Type<T> value) {
    Type<Map<String, T>> named =
        Types.map(
            Types.parsed(Symbol::parse).then((symbol, at) -> Optional.of(symbol.toString())),
            value,
            MAX_LISTED);
    return Type.of(
        (json, at) ->
            json.isObject() && json.isEmpty()
                ? Optional.of(Map.of())
                : named.read(json, at).flatMap(all -> parsed(all, at)),
        schema -> {
          schema.setAll(named.schema(Json.object()));
          schema.remove("minProperties");
        });
  }

  private static <T> Optional<Map<Symbol, T>> parsed(Map<String, T> named, Place at) {
    Map<Symbol, T> parsed = new LinkedHashMap<>();
    for (Map.Entry<String, T> entry : named.entrySet()) {
      Symbol symbol = Symbol.parse(entry.getKey());
      if (parsed.put(symbol, entry.getValue()) != null) {
        return at.refuse(Fault.Code.DUPLICATE, symbol + " is given twice");
      }
    }
    return Optional.of(parsed);
  }

  private static Shape<Values> group(String name, Field<?>... fields) {
    return Shape.of(name, "From a Flapjack config.", List.of(fields), values -> values);
  }

  private static Field<JsonNode> ignored(String name, String instead) {
    return Field.optional(
        name,
        Types.ANY.then(
            (json, at) -> {
              if (json.isContainerNode()) {
                return at.expected("a string or a number", json);
              }
              at.warn(Fault.Code.NO_EFFECT, "has no effect: " + instead);
              return Optional.of(json);
            }),
        "Not used: " + instead + ".");
  }
}
