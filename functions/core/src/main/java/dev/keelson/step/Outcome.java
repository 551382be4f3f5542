package dev.keelson.step;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import dev.keelson.market.Unavailable;
import org.jspecify.annotations.Nullable;

/** An action that a strategy takes when all its tools permit. */
public abstract class Outcome extends Step {
  /** The report from an interrupted attempt, if that attempt ended this outcome. */
  private @Nullable StepReport recalled;

  /** How an outcome ended. */
  public record Result(boolean succeeded, ObjectNode report) {}

  protected Outcome(Identity identity) {
    super(identity);
  }

  /**
   * Runs the outcome, and returns whether it succeeded. If an interrupted attempt has already
   * finished it, that result is returned instead.
   */
  public final boolean run(Cycle cycle) {
    Result earlier = cycle.journal().resultOf(identity().path());
    if (earlier != null) {
      recalled = StepReport.fromJson(earlier.report());
      ended(null);
      return earlier.succeeded();
    }
    boolean succeeded = false;
    try {
      cycle.waiting().checkTimeLeft();
      succeeded = attempt(cycle);
      ended(null);
    } catch (StepFailure failure) {
      ended(failure.error());
      cycle.failed(
          isStop(cycle) ? Failure.Stage.STOP : Failure.Stage.OUTCOME, identity().path(), failure);
    }
    recalled = null;
    cycle.journal().ended(this, succeeded);
    return succeeded;
  }

  /**
   * Performs the outcome. If its market cannot answer, the whole cycle is tried again with its
   * saved decision, unless that would hold up other markets.
   */
  private boolean attempt(Cycle cycle) throws StepFailure {
    try {
      return perform(cycle);
    } catch (Unavailable silent) {
      if (cycle.holdsUpOthers()) {
        throw new StepFailure(StepError.of(StepError.Kind.UNAVAILABLE, silent.reason()));
      }
      throw silent;
    }
  }

  /** Whether the outcome carries out a stop-loss in this cycle. */
  protected boolean isStop(Cycle cycle) {
    return false;
  }

  /**
   * Does the outcome's work, and returns whether it succeeded. Anything that reaches the outside
   * has to be an order, or to follow a {@link Journal#intend}.
   */
  protected abstract boolean perform(Cycle cycle) throws StepFailure;

  /** Adds the report's properties after {@code type}. */
  protected void explain(ObjectNode report) {}

  @Override
  public final ObjectNode report() {
    return super.report();
  }

  @Internal
  @Override
  public final StepReport toReport() {
    return recalled != null ? recalled : super.toReport();
  }

  @Internal
  @Override
  protected final String childrenField() {
    return StepReport.OUTCOMES;
  }

  @Override
  final @Nullable Boolean permit() {
    return null;
  }

  @Override
  final void describe(ObjectNode report) {
    explain(report);
  }
}
