package dev.keelson.step;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.Internal;
import java.util.List;

/** A check that permits a strategy's outcomes, refuses them, or fails. */
public abstract class Tool extends Step {
  private final Tally tally = new Tally();
  private boolean permit;

  protected Tool(Identity identity) {
    super(identity);
  }

  /** Runs the tool, and returns whether it permits. A failure does not permit, and is reported. */
  public final boolean run(Cycle cycle) {
    try {
      return runOrFail(cycle);
    } catch (StepFailure reported) {
      tally.addFailure(reported.error());
      cycle.failed(Failure.Stage.TOOL, identity().path(), reported);
      return false;
    }
  }

  /**
   * As {@link #run}, for a parent that fails when its child does, and has the failure counted as
   * its own.
   */
  public final boolean runOrFail(Cycle cycle) throws StepFailure {
    try {
      permit = permits(cycle);
      ended(null);
      if (permit) {
        tally.permitted++;
      } else {
        tally.refused++;
      }
      return permit;
    } catch (StepFailure failure) {
      ended(failure.error());
      throw failure;
    }
  }

  /**
   * A time before which the verdict is known not to change. It is always the cycle's own time.
   *
   * @deprecated a simulation no longer asks a tool in this way
   */
  @Deprecated
  public final long steadyUntil(Cycle cycle) {
    return cycle.time();
  }

  /** Counts the latest verdict again, for that many cycles that were skipped. */
  public final void repeat(int cycles) {
    if (permit) {
      tally.permitted += cycles;
    } else {
      tally.refused += cycles;
    }
    List<Tool> parts = partsThatRan();
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).repeat(cycles);
    }
  }

  final Tally tally() {
    return tally;
  }

  protected abstract boolean permits(Cycle cycle) throws StepFailure;

  /**
   * Not called. A tool that is not Keelson's own is run in each cycle.
   *
   * @deprecated a simulation no longer asks a tool in this way
   */
  @Deprecated
  protected long verdictUntil(Cycle cycle) {
    return cycle.time();
  }

  /** The tools inside this one that its latest run asked. */
  protected List<Tool> partsThatRan() {
    return List.of();
  }

  /** Adds the report's properties after {@code type} and {@code permit}. */
  protected void explain(ObjectNode report) {}

  @Override
  final void describe(ObjectNode report) {
    explain(report);
  }

  @Override
  final Boolean permit() {
    return permit;
  }

  @Internal
  @Override
  public final List<Tool> children() {
    return partsThatRan();
  }
}
