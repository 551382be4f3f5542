package dev.keelson.condition;

import dev.keelson.market.TickerField;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.Plan;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** A condition's target that is a field of the ticker. */
public final class TickerTarget extends AdjustableTarget {
  public static final Field<TickerField> FIELD =
      Field.required("field", Types.oneOf(TickerField.values()), "Which number of the ticker.");

  static final Shape<Plan<Condition>> SHAPE =
      Condition.shape(
              "ticker",
              "Compares with a field of the ticker.",
              List.of(FIELD, MULTIPLY, CHANGE),
              ComparisonOperator.fieldWithoutCrossings("the ticker"),
              (values, binding, back) -> new TickerTarget(values))
          .rule(AdjustableTarget::checkChange);

  private final TickerField field;

  private TickerTarget(Values values) {
    super(values);
    field = values.get(FIELD);
  }

  @Override
  double read(Cycle cycle) {
    return cycle.market().ticker(field, cycle.time());
  }

  @Override
  BigDecimal decimal(double read) {
    return Decimals.of(read);
  }
}
