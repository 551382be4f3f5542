package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Place;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The {@code strategies} object, whose keys are the user's own names. */
final class NamedStrategies implements Type<Map<String, Strategy>> {
  private static final String STRATEGY_REFERENCE = "#/$defs/strategy";

  /**
   * A strategy's name. It may have no brackets, so that no two steps can have the same path, and
   * with it the same order id.
   */
  private static final Type<String> NAME =
      Types.matching(
          "[^\\[\\]\\x00-\\x1f\\x7f-\\x9f\\u2028\\u2029]{1,100}",
          "a strategy's name must be 1 to 100 characters on one line, without [ or ]");

  @Override
  public Optional<Map<String, Strategy>> read(JsonNode json, Place at) {
    if (!json.isObject()) {
      return at.expected("an object with a name for each strategy", json);
    }
    if (json.isEmpty()) {
      return at.refuse(Fault.Code.TOO_FEW, "must have at least one strategy");
    }
    Map<String, Strategy> strategies = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> named : json.properties()) {
      Place own = at.field(named.getKey());
      Optional<String> name = NAME.read(TextNode.valueOf(named.getKey()), own);
      Optional<Strategy> strategy = Strategy.SHAPE.read(named.getValue(), own);
      if (name.isPresent() && strategy.isPresent()) {
        strategies.put(name.get(), strategy.get());
      }
    }
    return strategies.size() == json.size()
        ? Optional.of(Collections.unmodifiableMap(strategies))
        : Optional.empty();
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    definitions.set("strategy", Strategy.SHAPE.schema(definitions));
    ObjectNode schema = Json.object().put("type", "object").put("minProperties", 1);
    schema.set("propertyNames", NAME.schema(definitions));
    schema.putObject("additionalProperties").put("$ref", STRATEGY_REFERENCE);
    return schema;
  }
}
