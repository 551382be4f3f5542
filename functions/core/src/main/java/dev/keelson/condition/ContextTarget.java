package dev.keelson.condition;

import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Template;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.util.List;

/** A condition's target that is a number which a tool or outcome left in the context. */
final class ContextTarget extends AdjustableTarget {
  private static final Field<Template> TARGET =
      Field.required(
          "target",
          Template.TYPE.check(
              Template::hasPlaceholders,
              Fault.Code.INVALID_VALUE,
              "must hold a placeholder such as {{tools.fast.value}}; a fixed number has the type constant"),
          "A placeholder that gives a decimal.");

  static final Shape<Plan<Condition>> SHAPE =
      Condition.shape(
              "context",
              "Compares with a value from the context.",
              List.of(TARGET, MULTIPLY, CHANGE),
              ComparisonOperator.fieldWithoutCrossings("the context"),
              (values, binding, back) -> new ContextTarget(values))
          .rule(AdjustableTarget::checkChange);

  private final Template template;
  private final String path;
  private BigDecimal latest = BigDecimal.ZERO;

  private ContextTarget(Values values) {
    super(values);
    template = values.get(TARGET);
    path = values.at(TARGET).path();
  }

  @Override
  double read(Cycle cycle) throws StepFailure {
    String text = template.fill(cycle);
    if (text.isBlank()) {
      throw new StepFailure(
          path + " has no value in the context; give it a fallback, as in {{key:0}}");
    }
    latest =
        Decimals.parse(text)
            .orElseThrow(
                () ->
                    new StepFailure(
                        path + " is " + Excerpts.quote(text) + ", which is not a plain decimal"));
    return latest.doubleValue();
  }

  @Override
  BigDecimal decimal(double read) {
    return latest;
  }
}
