package dev.keelson.condition;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.IndicatorFields;
import dev.keelson.indicator.IndicatorType;
import dev.keelson.indicator.IndicatorTypes;
import dev.keelson.market.Interval;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Union;
import dev.keelson.schema.Values;
import dev.keelson.step.Binding;
import dev.keelson.step.CandleFields;
import dev.keelson.step.Line;
import dev.keelson.step.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The config of a condition's target that is another indicator.
 *
 * @param interval null for the candles that the tool reads
 */
record IndicatorTarget(Indicator indicator, int offset, @Nullable Interval interval) {
  private static final Field<IndicatorTarget> INDICATOR =
      Field.required(
          "indicator",
          new Union<>("indicator", IndicatorTypes.ALL.stream().map(IndicatorTarget::of).toList()),
          "Written like its tool, without a condition.");

  static Shape<Plan<Condition>> shape(Field<ComparisonOperator> operator) {
    return Condition.shape(
            "indicator",
            "Compares with another indicator.",
            List.of(INDICATOR, AdjustableTarget.MULTIPLY, AdjustableTarget.CHANGE),
            operator,
            (values, binding, back) ->
                new SeriesTarget(values, values.get(INDICATOR).line(binding, back)))
        .rule(AdjustableTarget::checkChange)
        .rule(values -> checkCrossing(values, operator));
  }

  private static Shape<IndicatorTarget> of(IndicatorType type) {
    return Shape.of(
        type.shape().name(),
        type.shape().description(),
        CandleFields.of(type),
        values ->
            new IndicatorTarget(
                type.shape().build().apply(values),
                values.get(IndicatorFields.OFFSET),
                values.find(CandleFields.INTERVAL).orElse(null)));
  }

  /**
   * Refuses a crossing between different intervals, where "one candle earlier" would mean two
   * different times.
   */
  private static void checkCrossing(Values values, Field<ComparisonOperator> operator) {
    if (values.find(operator).filter(ComparisonOperator::crosses).isPresent()
        && values.find(INDICATOR).map(IndicatorTarget::interval).isPresent()) {
      values
          .at(operator)
          .fault(
              Fault.Code.CONFLICT,
              "a crossing cannot be used together with indicator.candle_interval, as both sides must read the same candles; set candle_interval on the tool");
    }
  }

  private Line line(Binding binding, int back) {
    return (interval == null ? binding : binding.at(interval)).line(indicator, offset + back);
  }
}
