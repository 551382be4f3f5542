package dev.keelson.condition;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.indicator.Precision;
import dev.keelson.lookahead.CrossingSearch;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Compares a tool's value with a target, and remembers the result for the report. */
public final class Condition {
  /** Makes a target that lies that many candles further back than the config says. */
  @FunctionalInterface
  interface TargetMaker {
    ConditionTarget make(Values values, Binding binding, int back);
  }

  private final String type;
  private final ComparisonOperator comparison;
  private final ConditionTarget target;

  /** The target one candle earlier for a crossing, and otherwise the target itself. */
  private final ConditionTarget earlier;

  private final CrossingSearch search = new CrossingSearch();
  private final CrossingSearch earlierSearch = new CrossingSearch();
  private boolean result;

  private Condition(
      String type, ComparisonOperator comparison, IntFunction<ConditionTarget> targets) {
    this.type = type;
    this.comparison = comparison;
    target = targets.apply(0);
    earlier = comparison.crosses() ? targets.apply(1) : target;
  }

  static Shape<Plan<Condition>> shape(
      String type,
      String description,
      List<Field<?>> fields,
      Field<ComparisonOperator> operator,
      TargetMaker maker) {
    Function<Values, Plan<Condition>> build =
        values ->
            binding ->
                new Condition(
                    type, values.get(operator), back -> maker.make(values, binding, back));
    return Shape.of(type, description, List.of(operator), build).withLeadingFields(fields);
  }

  /** Returns whether this is a crossing, whose test needs the previous value too. */
  public boolean crosses() {
    return comparison.crosses();
  }

  /** Tests an indicator's value, to the twelve digits that it is reported to. */
  public boolean test(double value, Cycle cycle) throws StepFailure {
    result = comparison.holds(order(value, target, cycle));
    return result;
  }

  /** Tests a crossing: it holds now, and did not hold one candle earlier. */
  public boolean test(double previous, double value, Cycle cycle) throws StepFailure {
    boolean held = comparison.holds(order(previous, earlier, cycle));
    result = comparison.holds(order(value, target, cycle)) && !held;
    return result;
  }

  /** Tests an exact amount, exactly. */
  public boolean test(BigDecimal value, Cycle cycle) throws StepFailure {
    target.resolve(cycle);
    result = comparison.holds(value.compareTo(target.exact()));
    return result;
  }

  /** Until when the latest test of these lines' values would have the same result. */
  public long resultUnchangedUntil(Line line, @Nullable Line previous, Lookahead lookahead) {
    long until = target.sameSideUntil(line, search, lookahead);
    return previous == null
        ? until
        : Math.min(until, earlier.sameSideUntil(previous, earlierSearch, lookahead));
  }

  /** Until when the latest test of an amount that does not change would have the same result. */
  public long resultUnchangedUntil(Lookahead lookahead) {
    return target.unchangedUntil(lookahead);
  }

  public ObjectNode report() {
    ObjectNode report = Json.object().put("type", type);
    target.explain(report);
    return report.put("result", result);
  }

  private static int order(double value, ConditionTarget target, Cycle cycle) throws StepFailure {
    double goal = target.resolve(cycle);
    double difference = value - goal;
    if (Precision.isVisible(difference, Math.abs(value) + target.magnitude())) {
      return difference > 0 ? 1 : -1;
    }
    // Rounding noise could otherwise put two equal numbers on different sides of a rounding
    // boundary.
    if (Precision.difference(value, goal) == 0) {
      return 0;
    }
    return Precision.round(value).compareTo(target.exact().round(Precision.DIGITS));
  }
}
