package dev.keelson.condition;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;

/**
 * A condition's target that is read in each cycle, with an optional {@code change} added to it or
 * multiplied by it.
 */
abstract class AdjustableTarget implements ConditionTarget {
  static final Field<Boolean> MULTIPLY =
      Field.optional("multiply", Types.BOOLEAN, "Multiply by the change, instead of adding it.")
          .orElse(false);
  static final Field<BigDecimal> CHANGE =
      Field.optional("change", Types.DECIMAL, "Left out, the value is used as it is.");

  private final boolean multiply;
  private final BigDecimal change;
  private final double changeAsDouble;
  private double value;

  AdjustableTarget(Values values) {
    multiply = values.get(MULTIPLY);
    change = values.find(CHANGE).orElse(multiply ? BigDecimal.ONE : BigDecimal.ZERO);
    changeAsDouble = change.doubleValue();
  }

  static void checkChange(Values values) {
    if (values.find(MULTIPLY).orElse(false)
        && values.find(CHANGE).filter(change -> change.signum() < 0).isPresent()) {
      values
          .at(CHANGE)
          .fault(Fault.Code.OUT_OF_RANGE, "cannot be less than 0 when multiply is true");
    }
  }

  abstract double read(Cycle cycle) throws StepFailure;

  abstract BigDecimal decimal(double read);

  @Override
  public final double resolve(Cycle cycle) throws StepFailure {
    value = read(cycle);
    return value * factor() + term();
  }

  final double factor() {
    return multiply ? changeAsDouble : 1;
  }

  final double term() {
    return multiply ? 0 : changeAsDouble;
  }

  @Override
  public final double magnitude() {
    return Math.abs(value);
  }

  @Override
  public final BigDecimal exact() {
    return multiply ? decimal(value).multiply(change) : decimal(value).add(change);
  }

  @Override
  public final void explain(ObjectNode report) {
    report.put("value", Decimals.plain(decimal(value))).put("target", Decimals.plain(exact()));
  }
}
