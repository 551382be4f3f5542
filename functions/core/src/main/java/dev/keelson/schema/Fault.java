package dev.keelson.schema;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning at one place of a document.
 *
 * @param field the path in the user's own names, or empty for the whole document
 * @param column where it is within the field's formula, from 1
 */
public record Fault(String field, Code code, String message, @Nullable Integer column) {
  public Fault(String field, Code code, String message) {
    this(field, code, message, null);
  }

  /** The kinds of fault. Replies carry these names, so they must not change. */
  public enum Code {
    SYNTAX,
    EMPTY,
    UNREADABLE,
    TOO_LARGE,
    TOO_DEEP,
    REQUIRED,
    UNKNOWN_FIELD,
    UNKNOWN_TYPE,
    WRONG_TYPE,
    INVALID_VALUE,
    OUT_OF_RANGE,
    TOO_FEW,
    TOO_MANY,
    CONFLICT,
    DUPLICATE,
    UNKNOWN_REFERENCE,
    NO_EFFECT;

    @JsonValue
    public String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the path and the message as one line. */
  public String describe() {
    return field.isEmpty() ? message : field + ": " + message;
  }
}
