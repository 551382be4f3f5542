package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import java.util.List;

/**
 * Larry Williams' %R: the raw stochastic, counted down from the highest high.
 *
 * <p>Known as {@code WILLR} in TA-Lib and {@code ta.wpr} in Pine Script.
 */
record WilliamsR(int length) implements Indicator {
  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(14);

  static final IndicatorType TYPE =
      IndicatorType.of(
          "willr",
          "Williams %R, from -100 to 0.",
          List.of(LENGTH),
          values -> new WilliamsR(values.get(LENGTH)));

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] raw = new Stochastic(length, 1, 1, Stochastic.Output.K).compute(candles);
    return Columns.of(raw.length, i -> Precision.difference(raw[i], 100));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("willr", length);
  }
}
