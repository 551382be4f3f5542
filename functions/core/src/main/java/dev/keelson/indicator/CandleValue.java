package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** An indicator that gives one field of each candle, such as the close. */
public record CandleValue(CandleField field) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.of(
          "candle",
          "A field of a closed candle.",
          List.of(IndicatorFields.FIELD),
          values -> new CandleValue(values.get(IndicatorFields.FIELD)));

  @Override
  public int history() {
    return 1;
  }

  @Override
  public double[] compute(Candles candles) {
    return candles.column(field);
  }

  @Override
  public boolean onPriceScale() {
    return field != CandleField.VOLUME;
  }

  @Override
  public String label() {
    return field.spelling();
  }

  /**
   * Returns a published price or volume exactly. The typical price is computed, so it is rounded.
   */
  @Override
  public BigDecimal decimal(double value) {
    return field == CandleField.TYPICAL_PRICE ? Precision.round(value) : Decimals.of(value);
  }
}
