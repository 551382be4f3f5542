package dev.keelson.formula;

/** The type of a term's value. */
enum ValueType {
  NUMBER("a number"),
  BOOLEAN("a boolean"),
  TEXT("text");

  private final String description;

  ValueType(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }
}
