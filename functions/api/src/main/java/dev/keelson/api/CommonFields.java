package dev.keelson.api;

import dev.keelson.directory.NotFound;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Fields that the bodies of several routes have. */
final class CommonFields {
  static final Field<String> NAME =
      Field.required(
          "name",
          Types.matching(
                  "[^\\x00-\\x1f\\x7f-\\x9f]{1,100}", "must be 1 to 100 characters on one line")
              .check(name -> !name.isBlank(), Fault.Code.INVALID_VALUE, "cannot be blank")
              .then((name, at) -> Optional.of(name.strip())),
          "What people call it.");

  /** A URL that paths are added to. */
  static final Type<URI> SERVER =
      Types.URL.check(
          url -> url.getRawQuery() == null && url.getRawFragment() == null,
          Fault.Code.INVALID_VALUE,
          "cannot have a query");

  private CommonFields() {}

  static <T> Field<T> optional(Field<T> field) {
    return Field.optional(field.name(), field.type(), field.description());
  }

  /** Lets a client send back what it was given, with its changes. */
  static Shape<Values> ignoring(Shape<Values> shape, String... others) {
    return shape.withLeadingFields(
        Stream.concat(Stream.of("id", "created_at", "updated_at"), Stream.of(others))
            .<Field<?>>map(name -> Field.optional(name, Types.ANY, "Ignored."))
            .toList());
  }

  /** An id in a body that names nothing is bad input, and not a missing route. */
  static <T> T referenced(Field<String> field, Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (NotFound e) {
      throw new InvalidDocument(
          field.name(), Fault.Code.UNKNOWN_REFERENCE, String.valueOf(e.getMessage()));
    }
  }
}
