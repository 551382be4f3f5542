package dev.keelson.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.PersistentState;
import dev.keelson.step.Plan;
import dev.keelson.step.Timer;
import dev.keelson.step.Tool;
import dev.keelson.text.Times;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses for a while after its strategy's outcomes have run, whether or not they succeeded. A turn
 * whose orders a halt refused does not count.
 */
final class CooldownTool extends Tool implements Skippable {
  private static final Field<Duration> DURATION =
      Field.required("duration", Types.POSITIVE_DURATION, "How long it refuses.");

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY
          .shape(
              "cooldown",
              "Refuses for a while after its strategy has acted.",
              List.of(DURATION),
              CooldownTool::new)
          .rule(
              values ->
                  values
                      .find(DURATION)
                      .ifPresent(
                          duration ->
                              values
                                  .at()
                                  .note(
                                      new PersistentState(PersistentState.Kind.TIMER, duration))));

  private final Timer timer;
  private @Nullable Long until;

  private CooldownTool(Identity identity, Values values, Binding binding) {
    super(identity);
    timer = binding.timer(identity);
    Duration duration = values.get(DURATION);
    binding.onAction(time -> timer.start(time, duration));
    binding.onHalted(time -> timer.start(until == null ? time : until, Duration.ZERO));
  }

  @Override
  protected boolean permits(Cycle cycle) {
    until = timer.isRunning(cycle.time()) ? timer.until() : null;
    return until == null;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return until == null ? Long.MAX_VALUE : until;
  }

  @Override
  protected void explain(ObjectNode report) {
    if (until != null) {
      report.put("until", Times.format(until));
    }
  }
}
