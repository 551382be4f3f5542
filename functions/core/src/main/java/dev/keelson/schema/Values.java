package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values of one object's fields, as far as they were valid. */
public final class Values {
  private final JsonNode json;
  private final Place at;
  private final Map<String, Object> valid = new HashMap<>();

  Values(JsonNode json, Place at) {
    this.json = json;
    this.at = at;
  }

  public Place at() {
    return at;
  }

  public Place at(Field<?> field) {
    return at.field(field.name());
  }

  /** Returns whether the field is written, validly or not. A null counts as left out. */
  public boolean has(Field<?> field) {
    return json.hasNonNull(field.name());
  }

  /** Returns the field's value or its default. Empty if it has neither, or has a fault. */
  @SuppressWarnings("unchecked") // Each entry was read by the type of the field of that name.
  public <T> Optional<T> find(Field<T> field) {
    return Optional.ofNullable(has(field) ? (T) valid.get(field.name()) : field.fallback());
  }

  /**
   * Returns the value of a field that is required or has a default. Call it only once the object is
   * known to have no faults.
   */
  public <T> T get(Field<T> field) {
    return find(field).orElseThrow();
  }

  public void conflict(Field<?> field, Field<?> other) {
    at(field).fault(Fault.Code.CONFLICT, "cannot be used together with " + other.name());
  }

  void read(Field<?> field) {
    if (has(field)) {
      field
          .type()
          .read(json.get(field.name()), at(field))
          .ifPresent(value -> valid.put(field.name(), value));
    } else if (field.required()) {
      at(field).fault(Fault.Code.REQUIRED, "is required");
    }
  }
}
