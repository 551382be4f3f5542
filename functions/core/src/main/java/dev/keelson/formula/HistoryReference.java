package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.IndicatorFields;
import dev.keelson.series.LaggedSeries;
import java.util.List;

/**
 * The term {@code x[n]}, which is x as of n candles ago. A cycle evaluates the operands of x at
 * that candle only if they have something to report.
 */
final class HistoryReference extends Term {
  private final Term now;
  private final int candles;
  private final Indicator series;
  private final boolean evaluatesOperands;

  private HistoryReference(String text, Term now, Term offset, int candles, Indicator past) {
    super(text, now.type(), List.of(now, offset));
    this.now = now;
    this.candles = candles;
    series = candles == 0 ? past : new LaggedSeries(label(text), past, candles);
    evaluatesOperands = now.evaluatesOperands();
  }

  static Term of(String text, Operand now, Operand offset) {
    Indicator past = now.asSeries(now.asValue().type(), "[n]");
    int candles = offset.constant("an offset", IndicatorFields.OFFSET.type());
    return new HistoryReference(text, now.term(), offset.term(), candles, past);
  }

  @Override
  Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return evaluatesOperands;
  }

  @Override
  BoundTerm bind(Scope scope) {
    return scope.back(candles).bind(now);
  }
}
