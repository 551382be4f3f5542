package dev.keelson.text;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** An enum that users write in lower case with hyphens, such as {@code typical-price}. */
public interface Spelled {
  String name();

  @JsonValue
  default String spelling() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns other accepted spellings. */
  default List<String> aliases() {
    return List.of();
  }

  /**
   * Returns whether a similar text may be a misspelling of this constant. It is false for a text
   * that means something else.
   */
  default boolean mayBeMeantBy(String typed) {
    return true;
  }
}
