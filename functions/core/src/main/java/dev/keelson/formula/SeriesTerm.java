package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import java.util.List;

/** A term that is only ever computed as a whole column, such as a moving average. */
final class SeriesTerm extends Term {
  private final Indicator series;

  SeriesTerm(String text, ValueType type, List<Term> operands, Indicator series) {
    super(text, type, operands);
    this.series = series;
  }

  @Override
  Indicator series() {
    return series;
  }

  @Override
  BoundTerm bind(Scope scope) {
    return scope.read(series, text());
  }
}
