package dev.keelson.formula;

import dev.keelson.indicator.CandleValue;
import dev.keelson.indicator.Indicator;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.market.CandleField;
import dev.keelson.series.LaggedSeries;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;

/** Reads a series at the latest closed candle, or at a fixed number of candles before it. */
final class SeriesValue extends BoundTerm {
  private final Line line;
  private final boolean published;

  SeriesValue(Line line, Indicator series) {
    this.line = line;
    published =
        LaggedSeries.origin(series) instanceof CandleValue value
            && value.field() != CandleField.TYPICAL_PRICE;
  }

  @Override
  double get(Cycle cycle) throws StepFailure {
    return line.value(cycle);
  }

  Line line() {
    return line;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return lookahead.valueUnchangedUntil(line);
  }

  @Override
  boolean isExact() {
    return published;
  }

  @Override
  BigDecimal toDecimal(double value) {
    return line.decimal(value);
  }
}
