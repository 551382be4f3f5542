package dev.keelson.series;

import dev.keelson.indicator.Indicator;
import java.util.List;

/**
 * A series that applies an operation to the values that one or two series have at the same candle.
 */
public final class ElementwiseSeries extends DerivedSeries {
  private final Operation operation;
  private final Indicator left;
  private final Indicator right;

  /**
   * The rough ratio of the series to the price. A chart draws a series over the candles if this is
   * near 1, as for a band.
   */
  private final double priceMultiple;

  public ElementwiseSeries(String label, Operation operation, List<Indicator> operands) {
    super(
        label,
        operation,
        operands,
        operands.stream().mapToInt(Indicator::history).max().orElseThrow(),
        0);
    this.operation = operation;
    left = operands.get(0);
    right = operands.get(operands.size() - 1);
    priceMultiple =
        switch (operation) {
          case ADD -> priceMultiple(left) + priceMultiple(right);
          case SUBTRACT -> priceMultiple(left) - priceMultiple(right);
          case MULTIPLY ->
              priceMultiple(left) * factor(right) + priceMultiple(right) * factor(left);
          case DIVIDE -> priceMultiple(left) / factor(right);
          case MIN, MAX -> Math.max(priceMultiple(left), priceMultiple(right));
          case ABS, ROUND, FLOOR, CEIL -> priceMultiple(left);
          default -> 0;
        };
  }

  @Override
  double[] calculate(SeriesCache cache) {
    double[] a = cache.input(left);
    double[] b = inputs().size() == 1 ? a : cache.input(right);
    double[] values = new double[a.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = operation.apply(a[i], b[i]);
    }
    return values;
  }

  @Override
  MissingValue whyMissing(SeriesCache cache, int index) {
    for (Indicator input : inputs()) {
      if (!Double.isFinite(cache.value(input, index))) {
        return cache.whyMissing(input, index);
      }
    }
    return MissingValue.because(
        operation.whyNot(cache.value(left, index), cache.value(right, index)), this, cache);
  }

  @Override
  public boolean onPriceScale() {
    return priceMultiple > 0.5 && priceMultiple < 1.5;
  }

  private static double priceMultiple(Indicator operand) {
    if (operand instanceof ElementwiseSeries pointwise) {
      return pointwise.priceMultiple;
    }
    return operand.onPriceScale() ? 1 : 0;
  }

  private static double factor(Indicator operand) {
    return operand instanceof ConstantSeries level && level.value() != 0 ? level.value() : 1e9;
  }
}
