package dev.keelson.step;

import dev.keelson.Internal;
import dev.keelson.ledger.Refusal;
import org.jspecify.annotations.Nullable;

/** Why a tool or outcome could not do its work, in words that a person can act on. */
public final class StepFailure extends Exception {
  private final transient StepError error;

  public StepFailure(String message) {
    this(StepError.of(StepError.Kind.OTHER, message));
  }

  public StepFailure(Refusal refusal) {
    this(StepError.refused(refusal.reason(), refusal.explanation()));
  }

  @Internal
  public StepFailure(StepError error) {
    // A backtest may meet this in every cycle, so there is no stack trace.
    super(error.message(), null, false, false);
    this.error = error;
  }

  @Internal
  public StepError error() {
    return error;
  }

  public String reason() {
    return error.message();
  }

  /** Why an order was refused, or null if this is another kind of failure. */
  public Refusal.@Nullable Reason refusal() {
    return error.refusal();
  }
}
