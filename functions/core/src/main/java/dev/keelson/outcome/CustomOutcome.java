package dev.keelson.outcome;

import dev.keelson.schema.Shape;
import dev.keelson.step.CustomCall;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Outcome;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;

/**
 * Sends a request to the user's own server. A retry sends the same body under the same delivery id.
 */
final class CustomOutcome extends Outcome {
  static final Shape<Plan<Outcome>> SHAPE =
      Outcomes.FAMILY.shape(
          "custom",
          "Sends a request to your own server.",
          CustomCall.FIELDS,
          (identity, values, binding) -> new CustomOutcome(identity, new CustomCall(values)));

  private final CustomCall call;

  private CustomOutcome(Identity identity, CustomCall call) {
    super(identity);
    this.call = call;
  }

  @Override
  protected boolean perform(Cycle cycle) throws StepFailure {
    String path = identity().path();
    String body = cycle.journal().intentOf(path, String.class).orElse(null);
    if (body == null) {
      body = call.body(cycle);
      cycle.journal().intend(path, body);
    }
    call.send(this, body, cycle);
    return true;
  }
}
