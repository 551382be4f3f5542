package dev.keelson.tool;

import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Chain;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Plan;
import dev.keelson.step.StepReport;
import dev.keelson.step.Tool;
import java.util.List;

/** Joins tools with "and" or "or". One that fails counts as one that does not permit. */
final class SequenceTool extends Tool implements Skippable {
  private static final Field<List<Plan<Tool>>> TOOLS =
      Field.required(
          "tools", Types.list(Tools.FAMILY, 2), "The tools, in the order that they run.");

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          "sequence",
          "Permits when all of its tools do, or when one does.",
          List.of(TOOLS, Chain.OPERATOR, Chain.MODE),
          SequenceTool::new);

  private final Chain<Tool> chain;

  private SequenceTool(Identity identity, Values values, Binding binding) {
    super(identity);
    chain = new Chain<>(Plan.bindAll(values.get(TOOLS), binding), Tool::run, values);
  }

  @Override
  protected boolean permits(Cycle cycle) {
    return chain.run(cycle);
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Long.MAX_VALUE;
  }

  @Override
  protected List<Tool> partsThatRan() {
    return chain.stepsThatRan();
  }

  @Override
  protected String childrenField() {
    return StepReport.TOOLS;
  }
}
