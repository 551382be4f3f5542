package dev.keelson.condition;

import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Json;
import dev.keelson.text.Spelled;
import java.util.Arrays;
import java.util.List;

/** A condition's {@code operator}: how a value has to relate to its target. */
enum ComparisonOperator implements Spelled {
  EQUAL("eq", "=="),
  GREATER_THAN("gt", ">"),
  LESS_THAN("lt", "<"),
  GREATER_THAN_OR_EQUAL("ge", ">="),
  LESS_THAN_OR_EQUAL("le", "<="),
  NOT_EQUAL("ne", "!="),
  CROSSES_ABOVE("", ""),
  CROSSES_BELOW("", "");

  private static final String DESCRIPTION = "How the value must relate to the target.";

  static final Field<ComparisonOperator> FIELD =
      Field.required("operator", Types.oneOf(ComparisonOperator.values()), DESCRIPTION);

  private final String letters;
  private final String sign;

  ComparisonOperator(String letters, String sign) {
    this.letters = letters;
    this.sign = sign;
  }

  @Override
  public List<String> aliases() {
    return crosses() ? List.of() : List.of(letters, sign);
  }

  /** Returns whether this is a crossing, which holds only if it did not hold one candle earlier. */
  boolean crosses() {
    return this == CROSSES_ABOVE || this == CROSSES_BELOW;
  }

  /**
   * Returns whether the operator holds for an order, which is negative if the value is below the
   * target and positive if it is above.
   */
  boolean holds(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case GREATER_THAN, CROSSES_ABOVE -> order > 0;
      case LESS_THAN, CROSSES_BELOW -> order < 0;
      case GREATER_THAN_OR_EQUAL -> order >= 0;
      case LESS_THAN_OR_EQUAL -> order <= 0;
      case NOT_EQUAL -> order != 0;
    };
  }

  /**
   * Returns an {@code operator} field that refuses crossings, for a side that has no value at the
   * previous candle.
   */
  static Field<ComparisonOperator> fieldWithoutCrossings(String side) {
    Type<ComparisonOperator> plain =
        Types.oneOf(
            Arrays.stream(ComparisonOperator.values())
                .filter(each -> !each.crosses())
                .toArray(ComparisonOperator[]::new));
    List<String> crossings =
        List.of(
            ComparisonOperator.CROSSES_ABOVE.spelling(),
            ComparisonOperator.CROSSES_BELOW.spelling());
    return Field.required(
        FIELD.name(),
        Type.of(
            (json, at) ->
                crossings.contains(json.asText())
                    ? at.refuse(
                        Fault.Code.CONFLICT,
                        "%s needs the previous candle's value, and %s has none; use greater-than or less-than"
                            .formatted(json.asText(), side))
                    : plain.read(json, at),
            schema -> schema.setAll(plain.schema(Json.object()))),
        DESCRIPTION);
  }
}
