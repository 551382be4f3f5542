package dev.keelson.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.formula.Rule;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.step.Cycle;
import dev.keelson.step.Family;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import java.util.List;
import java.util.Optional;

/** Permits when its formula holds. */
final class FormulaTool extends Tool implements Skippable {
  private static final String TYPE = Family.SHORT_FORM;

  private static final Field<Rule> WHEN =
      Field.required("when", Rule.TYPE, "What has to hold, such as rsi(close, 14) < 30.");

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          TYPE,
          "Permits when a formula holds.",
          List.of(WHEN),
          (identity, values, binding) -> new FormulaTool(identity, values.get(WHEN).bind(binding)));

  /** The formula alone, in place of the object. */
  static final Type<Plan<Tool>> SHORT =
      Rule.TYPE.then(
          (rule, at) ->
              Optional.of(
                  Tools.FAMILY.shortForm(
                      at, (identity, binding) -> new FormulaTool(identity, rule.bind(binding)))),
          schema -> schema.put("title", TYPE).put("description", "Short for the formula tool."));

  private final Rule.Bound rule;

  private FormulaTool(Identity identity, Rule.Bound rule) {
    super(identity);
    this.rule = rule;
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    return rule.holds(cycle);
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return rule.unchangedUntil(lookahead);
  }

  @Override
  protected void explain(ObjectNode report) {
    report.set("checks", rule.checks());
    rule.addBooleans(report);
  }
}
