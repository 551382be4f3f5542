package dev.keelson.formula;

/** What a part of a formula gives. */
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
