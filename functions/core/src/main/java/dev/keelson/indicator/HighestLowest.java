package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * The highest or the lowest value of a window.
 *
 * <p>Known as {@code MAX} and {@code MIN} in TA-Lib, and {@code ta.highest} and {@code ta.lowest}
 * in Pine Script.
 */
record HighestLowest(CandleField field, int length, boolean highest) implements Indicator {
  static final IndicatorType HIGHEST = kind("highest", true);
  static final IndicatorType LOWEST = kind("lowest", false);

  private static IndicatorType kind(String name, boolean highest) {
    return IndicatorType.overField(
        name,
        "The " + name + " of the latest values.",
        IndicatorFields.FIELD_OR_CLOSE,
        IndicatorFields.LENGTH,
        (field, length) -> new HighestLowest(field, length, highest));
  }

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    int[] found =
        highest ? RollingExtremes.highest(source, length) : RollingExtremes.lowest(source, length);
    return Columns.of(source.length, i -> source[found[i]]);
  }

  @Override
  public boolean onPriceScale() {
    return field != CandleField.VOLUME;
  }

  @Override
  public String label() {
    return Labels.of(highest ? "highest" : "lowest", field, length);
  }
}
