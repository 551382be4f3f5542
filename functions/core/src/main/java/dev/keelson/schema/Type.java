package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Json;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A type of JSON value, which reads and checks such values and gives their JSON Schema. */
public interface Type<T> {
  /** Returns the value, or reports at least one fault and returns empty. */
  Optional<T> read(JsonNode json, Place at);

  /**
   * Returns the JSON Schema as a new node. A recursive type adds itself to the definitions, and
   * returns a reference.
   */
  ObjectNode schema(ObjectNode definitions);

  static <T> Type<T> of(
      BiFunction<JsonNode, Place, Optional<T>> reader, Consumer<ObjectNode> form) {
    return new Type<>() {
      @Override
      public Optional<T> read(JsonNode json, Place at) {
        return reader.apply(json, at);
      }

      @Override
      public ObjectNode schema(ObjectNode definitions) {
        ObjectNode schema = Json.object();
        form.accept(schema);
        return schema;
      }
    };
  }

  /**
   * Returns a narrower type, which passes each value through a further step and adds keywords to
   * the schema.
   */
  default <U> Type<U> then(BiFunction<T, Place, Optional<U>> step, Consumer<ObjectNode> keywords) {
    Type<T> wider = this;
    return new Type<>() {
      @Override
      public Optional<U> read(JsonNode json, Place at) {
        return wider.read(json, at).flatMap(value -> step.apply(value, at));
      }

      @Override
      public ObjectNode schema(ObjectNode definitions) {
        ObjectNode schema = wider.schema(definitions);
        keywords.accept(schema);
        return schema;
      }
    };
  }

  default <U> Type<U> then(BiFunction<T, Place, Optional<U>> step) {
    return then(step, schema -> {});
  }

  default Type<T> check(Predicate<T> rule, Fault.Code code, String message) {
    return then((value, at) -> rule.test(value) ? Optional.of(value) : at.refuse(code, message));
  }

  default Type<T> keywords(Consumer<ObjectNode> keywords) {
    return then((value, at) -> Optional.of(value), keywords);
  }

  /** Reads a whole document, and throws all its faults at once. */
  default T parse(JsonNode json) {
    Findings findings = new Findings();
    return read(json, findings.root()).orElseThrow(() -> new InvalidDocument(findings.errors()));
  }

  /** Reads one property of a document and ignores the others. Throws all its faults at once. */
  default T parse(JsonNode parent, String name) {
    Findings findings = new Findings();
    Place at = findings.root().field(name);
    Optional<T> value =
        parent.has(name)
            ? read(parent.get(name), at)
            : at.refuse(Fault.Code.REQUIRED, "is required");
    return value.orElseThrow(() -> new InvalidDocument(findings.errors()));
  }
}
