package dev.keelson.condition;

import dev.keelson.indicator.IndicatorType;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Union;
import dev.keelson.schema.Values;
import dev.keelson.step.Plan;
import java.util.List;

/** The registry of condition types, and the {@code condition} field for each kind of value. */
public final class Conditions {
  private static final Field<ComparisonOperator> PLAIN =
      ComparisonOperator.fieldWithoutCrossings("this tool");

  /** The field for a value that has no history and is never negative. */
  public static final Field<Plan<Condition>> FIELD =
      field("condition", all(ConstantTarget.unsigned(PLAIN), PLAIN));

  /** The field for a count, which is compared with a constant only. */
  public static final Field<Plan<Condition>> CONSTANT_ONLY =
      field("constant-condition", List.of(ConstantTarget.unsigned(PLAIN)));

  private static final Field<Plan<Condition>> OF_LINE =
      field(
          "line-condition",
          all(ConstantTarget.unsigned(ComparisonOperator.FIELD), ComparisonOperator.FIELD));
  private static final Field<Plan<Condition>> OF_SIGNED_LINE =
      field(
          "signed-line-condition",
          all(ConstantTarget.signed(ComparisonOperator.FIELD), ComparisonOperator.FIELD));

  private Conditions() {}

  /**
   * Returns the field for an indicator, which allows crossings. Use it together with {@link
   * #checkSign}.
   */
  public static Field<Plan<Condition>> of(IndicatorType type) {
    return type.signed() == null ? OF_LINE : OF_SIGNED_LINE;
  }

  /** Refuses a negative constant if the chosen output of the indicator can never be negative. */
  public static void checkSign(IndicatorType type, Values tool) {
    if (type.signed() != null && !type.signed().test(tool)) {
      tool.find(OF_SIGNED_LINE)
          .ifPresent(plan -> ConstantTarget.refuseNegative(plan, tool.at(OF_SIGNED_LINE)));
    }
  }

  private static List<Shape<Plan<Condition>>> all(
      Shape<Plan<Condition>> constant, Field<ComparisonOperator> operator) {
    return List.of(
        constant,
        SeriesTarget.candleShape(operator),
        TickerTarget.SHAPE,
        IndicatorTarget.shape(operator),
        ContextTarget.SHAPE);
  }

  private static Field<Plan<Condition>> field(String name, List<Shape<Plan<Condition>>> shapes) {
    return Field.required(
        "condition", new Union<>(name, shapes), "What the value is compared with, and how.");
  }
}
