package dev.keelson.step;

import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.text.Spelled;
import java.util.List;

/** Runs the steps of a {@code sequence}, and combines their results with "and" or "or". */
public final class Chain<S extends Step> {
  /** Whether all steps have to pass, or one is enough. */
  public enum Operator implements Spelled {
    AND,
    OR
  }

  /** Whether the steps go on once the result is known. */
  public enum Mode implements Spelled {
    FULL_SERIAL,
    PARTIAL_SERIAL
  }

  public static final Field<Operator> OPERATOR =
      Field.required(
          "operator", Types.oneOf(Operator.values()), "and: all must pass. or: one must pass.");
  public static final Field<Mode> MODE =
      Field.required(
          "mode",
          Types.oneOf(Mode.values()),
          "full-serial runs every step. partial-serial stops once the result is known.");

  /** Runs one step, and says whether it passed. */
  @FunctionalInterface
  public interface Runner<S> {
    boolean passes(S step, Cycle cycle);
  }

  private final List<S> steps;
  private final Runner<S> runner;
  private final boolean decisive;
  private final boolean stopsEarly;
  private int ran;

  public Chain(List<S> steps, Runner<S> runner, Values values) {
    this.steps = steps;
    this.runner = runner;
    decisive = values.get(OPERATOR) == Operator.OR;
    stopsEarly = values.get(MODE) == Mode.PARTIAL_SERIAL;
  }

  public boolean run(Cycle cycle) {
    boolean decided = false;
    int count = 0;
    while (count < steps.size() && !(decided && stopsEarly)) {
      decided |= runner.passes(steps.get(count++), cycle) == decisive;
    }
    ran = count;
    return decided == decisive;
  }

  public List<S> stepsThatRan() {
    return steps.subList(0, ran);
  }
}
