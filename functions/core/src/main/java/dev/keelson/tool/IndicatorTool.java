package dev.keelson.tool;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.condition.Condition;
import dev.keelson.condition.Conditions;
import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.IndicatorFields;
import dev.keelson.indicator.IndicatorType;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.CandleFields;
import dev.keelson.step.Cycle;
import dev.keelson.step.Identity;
import dev.keelson.step.Line;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Tool;
import dev.keelson.text.Decimals;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares an indicator's value with a target. */
final class IndicatorTool extends Tool implements Skippable {
  private final Line line;
  private final Condition condition;

  /** The same line one candle earlier, if the condition is a crossing. */
  private final @Nullable Line earlier;

  private double value;

  private IndicatorTool(Identity identity, IndicatorType kind, Values values, Binding strategy) {
    super(identity);
    Binding binding = values.find(CandleFields.INTERVAL).map(strategy::at).orElse(strategy);
    Indicator indicator = kind.shape().build().apply(values);
    int offset = values.get(IndicatorFields.OFFSET);
    line = binding.line(indicator, offset);
    condition = values.get(Conditions.of(kind)).bind(binding);
    earlier = condition.crosses() ? binding.line(indicator, offset + 1) : null;
  }

  static Shape<Plan<Tool>> shape(IndicatorType kind) {
    return Tools.FAMILY
        .shape(
            kind.shape().name(),
            kind.shape().description(),
            Stream.concat(CandleFields.of(kind).stream(), Stream.of(Conditions.of(kind))).toList(),
            (identity, values, binding) -> new IndicatorTool(identity, kind, values, binding))
        .rule(values -> Conditions.checkSign(kind, values));
  }

  @Override
  protected boolean permits(Cycle cycle) throws StepFailure {
    // The earlier line is read first, so that too little history names the larger need.
    double previous = earlier == null ? 0 : earlier.value(cycle);
    double now = line.value(cycle);
    boolean holds =
        earlier == null ? condition.test(now, cycle) : condition.test(previous, now, cycle);
    value = now;
    return holds;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return condition.resultUnchangedUntil(line, earlier, lookahead);
  }

  @Override
  protected void explain(ObjectNode report) {
    report.put("value", Decimals.plain(line.decimal(value))).set("condition", condition.report());
  }
}
