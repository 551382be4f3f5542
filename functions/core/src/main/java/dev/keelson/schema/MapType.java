package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.text.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The type of an object whose keys are the user's own names. The order of the keys is kept. */
record MapType<T>(Type<String> name, Type<T> value, int max) implements Type<Map<String, T>> {
  @Override
  public Optional<Map<String, T>> read(JsonNode json, Place at) {
    if (!json.isObject()) {
      return at.expected("an object", json);
    }
    if (json.isEmpty()) {
      return at.refuse(Fault.Code.TOO_FEW, "must have at least 1 entry");
    }
    if (json.size() > max) {
      return at.refuse(
          Fault.Code.TOO_MANY, "must have at most " + max + " entries, but has " + json.size());
    }
    int faults = at.faultCount();
    Map<String, T> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      Place own = at.field(entry.getKey());
      name.read(TextNode.valueOf(entry.getKey()), own);
      value.read(entry.getValue(), own).ifPresent(read -> values.put(entry.getKey(), read));
    }
    return at.faultCount() == faults
        ? Optional.of(Collections.unmodifiableMap(values))
        : Optional.empty();
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    ObjectNode schema =
        Json.object().put("type", "object").put("minProperties", 1).put("maxProperties", max);
    schema.set("propertyNames", name.schema(definitions));
    return schema.set("additionalProperties", value.schema(definitions));
  }
}
