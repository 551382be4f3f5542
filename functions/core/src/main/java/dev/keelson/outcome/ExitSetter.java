package dev.keelson.outcome;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.exits.ExitPlan;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;

/** Changes the open position's exits. Without a position it does nothing. */
final class ExitSetter extends Outcome {
  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY
          .shape(
              "exit-setter",
              "Changes the exits that it names, for the open position.",
              ExitFields.FIELDS,
              ExitSetter::new)
          .rule(ExitFields::check);

  private final ExitFields fields;
  private ExitPlan plan = ExitPlan.NONE;
  private boolean changed;

  private ExitSetter(Identity identity, Values values, Binding binding) {
    super(identity);
    fields = new ExitFields(values, binding);
  }

  /**
   * Changes the exits. Without a position the formulas are not worked out, since {@code entry} is
   * 0.
   */
  @Override
  protected boolean perform(Cycle cycle) throws StepFailure {
    changed = cycle.account().position().isOpen();
    if (changed) {
      cycle.trader().changeExits(fields.value(cycle));
    }
    plan = cycle.account().exitPlan();
    return true;
  }

  @Override
  protected void explain(ObjectNode report) {
    plan.addTo(report.put("changed", changed));
  }
}
