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
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Timer;
import dev.keelson.step.Tool;
import dev.keelson.text.Times;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Once its trigger permits, goes on permitting for a while without running the trigger. */
final class RepeaterTool extends Tool implements Skippable {
  private static final Field<List<Plan<Tool>>> TRIGGER =
      Field.required("trigger", Types.list(Tools.FAMILY, 1, 1), "The one tool that starts it.");
  private static final Field<Duration> DURATION =
      Field.required("duration", Types.POSITIVE_DURATION, "How long it goes on permitting.");

  static final Shape<Plan<Tool>> SHAPE =
      Tools.FAMILY.shape(
          "repeater",
          "Goes on permitting for a while after its trigger has permitted.",
          List.of(TRIGGER, DURATION),
          RepeaterTool::new);

  private final Tool trigger;
  private final Duration duration;
  private final Timer timer;
  private boolean repeated;
  private boolean triggered;

  private RepeaterTool(Identity identity, Values values, Binding binding) {
    super(identity);
    trigger = values.get(TRIGGER).get(0).bind(binding);
    duration = values.get(DURATION);
    timer = binding.timer(identity);
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    boolean repeating = timer.isRunning(cycle.time());
    triggered = !repeating && trigger.runOrFail(cycle);
    repeated = repeating;
    if (triggered) {
      timer.start(cycle.time(), duration);
    }
    return repeated || triggered;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return triggered ? lookahead.time() : repeated ? timer.until() : Long.MAX_VALUE;
  }

  @Override
  protected List<Tool> partsThatRan() {
    return repeated ? List.of() : List.of(trigger);
  }

  @Override
  protected void explain(ObjectNode report) {

    if (repeated || triggered) {
      report.put("valid_until", Times.format(timer.until()));
    }
  }

  @Override
  protected void publish(Map<String, String> keys) {
    keys.put("triggered", String.valueOf(triggered));
  }
}
