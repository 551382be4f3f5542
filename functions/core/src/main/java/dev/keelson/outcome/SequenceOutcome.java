package dev.keelson.outcome;

import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Chain;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import java.util.List;

/** Makes outcomes depend on one another: the next only on success, or only as a fallback. */
final class SequenceOutcome extends Outcome {
  private static final Field<List<Plan<Outcome>>> OUTCOMES =
      Field.required(
          "outcomes", Types.list(Outcomes.FAMILY, 2), "The outcomes, in the order that they run.");

  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY.shape(
          "sequence",
          "Succeeds when all of its outcomes do, or when one does.",
          List.of(OUTCOMES, Chain.OPERATOR, Chain.MODE),
          SequenceOutcome::new);

  private final Chain<Outcome> chain;

  private SequenceOutcome(Identity identity, Values values, Binding binding) {
    super(identity);
    chain = new Chain<>(Plan.bindAll(values.get(OUTCOMES), binding), Outcome::run, values);
  }

  @Override
  protected boolean perform(Cycle cycle) {
    return chain.run(cycle);
  }

  @Override
  public List<Outcome> children() {
    return chain.stepsThatRan();
  }
}
