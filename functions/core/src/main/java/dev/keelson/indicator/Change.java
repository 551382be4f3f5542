package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Momentum: a value less the one n candles before it.
 *
 * <p>Known as {@code MOM} in TA-Lib and {@code ta.change} in Pine Script.
 */
record Change(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "change",
          "The value less the one that many candles ago.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH.orElse(1),
          Change::new);

  @Override
  public int history() {
    return length + 1;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    return Columns.of(
        source.length,
        i -> i < length ? Double.NaN : Precision.change(source[i], source[i - length]));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("change", field, length);
  }
}
