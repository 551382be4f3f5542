package dev.keelson.condition;

import dev.keelson.indicator.CandleValue;
import dev.keelson.indicator.IndicatorFields;
import dev.keelson.lookahead.CrossingSearch;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import dev.keelson.step.Plan;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;
import java.util.List;

/** A condition's target that is the value of an indicator or a field of a closed candle. */
final class SeriesTarget extends AdjustableTarget {
  private final Line line;

  SeriesTarget(Values values, Line line) {
    super(values);
    this.line = line;
  }

  @Override
  double read(Cycle cycle) throws StepFailure {
    return line.value(cycle);
  }

  @Override
  BigDecimal decimal(double read) {
    return line.decimal(read);
  }

  @Override
  public long sameSideUntil(Line value, CrossingSearch search, Lookahead lookahead) {
    return search.until(value, line, factor(), term(), lookahead);
  }

  static Shape<Plan<Condition>> candleShape(Field<ComparisonOperator> operator) {
    return Condition.shape(
            "candle",
            "Compares with a field of a closed candle.",
            List.of(IndicatorFields.FIELD, IndicatorFields.OFFSET, MULTIPLY, CHANGE),
            operator,
            (values, binding, back) ->
                new SeriesTarget(
                    values,
                    binding.line(
                        new CandleValue(values.get(IndicatorFields.FIELD)),
                        values.get(IndicatorFields.OFFSET) + back)))
        .rule(AdjustableTarget::checkChange);
  }
}
