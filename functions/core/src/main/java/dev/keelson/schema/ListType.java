package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The type of a list. All its elements are checked, even if there are too few or too many. */
record ListType<T>(Type<T> element, int min, int max) implements Type<List<T>> {
  @Override
  public Optional<List<T>> read(JsonNode json, Place at) {
    if (!json.isArray()) {
      return at.expected("a list", json);
    }
    int faults = at.faultCount();
    if (json.size() < min) {
      at.fault(Fault.Code.TOO_FEW, countMessage("at least", min, json.size()));
    } else if (json.size() > max) {
      at.fault(Fault.Code.TOO_MANY, countMessage("at most", max, json.size()));
    }
    List<T> values = new ArrayList<>();
    for (int i = 0; i < json.size(); i++) {
      element.read(json.get(i), at.index(i)).ifPresent(values::add);
    }
    return at.faultCount() == faults ? Optional.of(List.copyOf(values)) : Optional.empty();
  }

  private String countMessage(String bound, int limit, int size) {
    return "must have %s %d %s, but has %d"
        .formatted(min == max ? "exactly" : bound, limit, limit == 1 ? "entry" : "entries", size);
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    ObjectNode schema = Json.object().put("type", "array").put("minItems", min);
    if (max < Integer.MAX_VALUE) {
      schema.put("maxItems", max);
    }
    return schema.set("items", element.schema(definitions));
  }
}
