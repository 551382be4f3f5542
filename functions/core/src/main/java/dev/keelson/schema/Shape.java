package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import dev.keelson.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The type of an object with declared fields.
 *
 * @param rules checks across fields. They run even when a field has a fault, so that all faults
 *     come at once
 * @param build makes the value, and runs only when there is no fault
 */
public record Shape<T>(
    String name,
    String description,
    List<Field<?>> fields,
    Consumer<Values> rules,
    Function<Values, T> build)
    implements Type<T> {

  public static <T> Shape<T> of(
      String name, String description, List<Field<?>> fields, Function<Values, T> build) {
    return new Shape<>(name, description, fields, values -> {}, build);
  }

  public Shape<T> rule(Consumer<Values> rule) {
    return new Shape<>(name, description, fields, rules.andThen(rule), build);
  }

  /** Returns this shape with more fields before its own. */
  public Shape<T> withLeadingFields(List<Field<?>> first) {
    List<Field<?>> all = new ArrayList<>(first);
    all.addAll(fields);
    return new Shape<>(name, description, List.copyOf(all), rules, build);
  }

  @Override
  public Optional<T> read(JsonNode json, Place at) {
    if (!json.isObject()) {
      return at.expected("an object", json);
    }
    int faults = at.faultCount();
    List<String> names = fields.stream().map(Field::name).toList();
    for (Map.Entry<String, JsonNode> property : json.properties()) {
      String given = property.getKey();
      if (!names.contains(given)) {
        String hint =
            Suggestions.didYouMean(given, names)
                .orElseGet(() -> "; the fields here are " + String.join(", ", names));
        at.field(given).fault(Fault.Code.UNKNOWN_FIELD, "unknown field" + hint);
      }
    }
    Values values = new Values(json, at);
    fields.forEach(values::read);
    rules.accept(values);
    return at.faultCount() == faults ? Optional.of(build.apply(values)) : Optional.empty();
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    ObjectNode schema =
        Json.object().put("title", name).put("description", description).put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    ArrayNode required = schema.putArray("required");
    for (Field<?> field : fields) {
      properties.set(field.name(), field.schema(definitions));
      if (field.required()) {
        required.add(field.name());
      }
    }
    return schema.put("additionalProperties", false);
  }
}
