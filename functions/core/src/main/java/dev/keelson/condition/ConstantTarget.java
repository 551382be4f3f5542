package dev.keelson.condition;

import dev.keelson.lookahead.CrossingSearch;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import dev.keelson.step.Plan;
import java.math.BigDecimal;
import java.util.List;

/** A condition's target that is a number in the config. */
record ConstantTarget(BigDecimal exact, double asDouble) implements ConditionTarget {
  private static final String NOT_NEGATIVE = "cannot be less than 0";
  private static final Field<BigDecimal> SIGNED =
      Field.required("target", Types.DECIMAL, "The number to compare with.");
  private static final Field<BigDecimal> UNSIGNED =
      Field.required(
          SIGNED.name(),
          Types.DECIMAL
              .check(value -> value.signum() >= 0, Fault.Code.OUT_OF_RANGE, NOT_NEGATIVE)
              .keywords(schema -> schema.put("minimum", 0)),
          SIGNED.description());

  /** Marks the plan of a constant below zero. */
  private record Negative(Plan<Condition> plan) implements Plan<Condition> {
    @Override
    public Condition bind(Binding binding) {
      return plan.bind(binding);
    }
  }

  static Shape<Plan<Condition>> unsigned(Field<ComparisonOperator> operator) {
    return shape(UNSIGNED, operator);
  }

  static Shape<Plan<Condition>> signed(Field<ComparisonOperator> operator) {
    Shape<Plan<Condition>> shape = shape(SIGNED, operator);
    return Shape.of(
        shape.name(),
        shape.description(),
        shape.fields(),
        values -> {
          Plan<Condition> plan = shape.build().apply(values);
          return values.get(SIGNED).signum() < 0 ? new Negative(plan) : plan;
        });
  }

  static void refuseNegative(Plan<Condition> plan, Place condition) {
    if (plan instanceof Negative) {
      condition
          .field(SIGNED.name())
          .fault(Fault.Code.OUT_OF_RANGE, NOT_NEGATIVE + " for this output");
    }
  }

  private static Shape<Plan<Condition>> shape(
      Field<BigDecimal> target, Field<ComparisonOperator> operator) {
    return Condition.shape(
        "constant",
        "Compares with a fixed number.",
        List.of(target),
        operator,
        (values, binding, back) ->
            new ConstantTarget(values.get(target), values.get(target).doubleValue()));
  }

  @Override
  public double resolve(Cycle cycle) {
    return asDouble;
  }

  @Override
  public double magnitude() {
    return Math.abs(asDouble);
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Long.MAX_VALUE;
  }

  @Override
  public long sameSideUntil(Line line, CrossingSearch search, Lookahead lookahead) {
    return search.until(line, asDouble, magnitude(), Long.MAX_VALUE, lookahead);
  }
}
