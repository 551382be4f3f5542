package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A tagged union: one of several shapes, chosen by the object's {@code type}. */
public final class Union<T> implements Type<T> {
  private static final String TYPE = "type";

  private final String name;
  private final @Nullable Type<T> shortForm;
  private final Map<String, Shape<T>> shapes = new LinkedHashMap<>();

  /** Creates a union. The name is its key among the schema's definitions. */
  public Union(String name, List<Shape<T>> shapes) {
    this(name, shapes, null);
  }

  /**
   * Creates a union that also accepts a string in place of an object, which {@code shortForm}
   * reads.
   */
  public Union(String name, List<Shape<T>> shapes, @Nullable Type<T> shortForm) {
    this.name = name;
    this.shortForm = shortForm;
    for (Shape<T> shape : shapes) {
      Type<String> own = Types.STRING.keywords(schema -> schema.put("const", shape.name()));
      this.shapes.put(
          shape.name(), shape.withLeadingFields(List.of(Field.required(TYPE, own, "Its kind."))));
    }
  }

  @Override
  public Optional<T> read(JsonNode json, Place at) {
    if (shortForm != null && json.isTextual()) {
      return shortForm.read(json, at);
    }
    if (!json.isObject()) {
      return at.expected("an object", json);
    }
    Place typeAt = at.field(TYPE);
    if (!json.hasNonNull(TYPE)) {
      // YAML reads "c ? a : b" as an object.
      boolean cut = shortForm != null && json.size() == 1 && json.fieldNames().next().contains("?");
      return typeAt.refuse(
          Fault.Code.REQUIRED,
          "is required" + (cut ? "; if this is a formula, put it in quotes" : choices()));
    }
    return Types.STRING
        .read(json.get(TYPE), typeAt)
        .flatMap(type -> shape(type, typeAt))
        .flatMap(shape -> shape.read(json, at));
  }

  private Optional<Shape<T>> shape(String type, Place at) {
    Optional<String> known = Keywords.find(type, shapes.keySet(), at);
    if (known.isPresent()) {
      return known.map(shapes::get);
    }
    String hint = Suggestions.didYouMean(type, shapes.keySet()).orElseGet(this::choices);
    return at.refuse(Fault.Code.UNKNOWN_TYPE, "unknown type " + Excerpts.quote(type) + hint);
  }

  private String choices() {
    return "; the types here are " + String.join(", ", shapes.keySet());
  }

  @Override
  public ObjectNode schema(ObjectNode definitions) {
    if (!definitions.has(name)) {
      ArrayNode choices = definitions.putObject(name).putArray("oneOf");
      shapes.values().forEach(shape -> choices.add(shape.schema(definitions)));
      if (shortForm != null) {
        choices.add(shortForm.schema(definitions));
      }
    }
    return Json.object().put("$ref", "#/$defs/" + name);
  }
}
