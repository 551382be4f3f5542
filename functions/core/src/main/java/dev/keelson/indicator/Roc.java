package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The rate of change over n candles, in percent. A rise from zero has no value.
 *
 * <p>Known as {@code ROC} in TA-Lib and {@code ta.roc} in Pine Script.
 */
record Roc(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
              "roc",
              "The rate of change, in percent.",
              IndicatorFields.FIELD_OR_CLOSE,
              IndicatorFields.LENGTH.orElse(9),
              Roc::new)
          .alwaysSigned();

  @Override
  public int history() {
    return length + 1;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    return Columns.of(
        source.length, i -> i < length ? Double.NaN : percent(source[i], source[i - length]));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("roc", field, length);
  }

  private static double percent(double now, double before) {
    if (before == 0) {
      return now == 0 ? 0 : Double.NaN;
    }
    return 100 * Precision.change(now, before) / before;
  }
}
