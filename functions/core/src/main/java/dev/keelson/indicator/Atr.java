package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import java.util.List;

/**
 * Wilder's average true range.
 *
 * <p>Known as {@code ATR} in TA-Lib and {@code ta.atr} in Pine Script.
 */
record Atr(int length) implements Indicator {
  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(14);

  static final IndicatorType TYPE =
      IndicatorType.of(
          "atr", "The average true range.", List.of(LENGTH), values -> new Atr(values.get(LENGTH)));

  @Override
  public int history() {
    return length;
  }

  @Override
  public int wanted() {
    return ExponentialSmoothing.wilder(length).wanted();
  }

  @Override
  public double[] compute(Candles candles) {
    return ExponentialSmoothing.wilder(length).of(Columns.trueRanges(candles));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("atr", length);
  }
}
