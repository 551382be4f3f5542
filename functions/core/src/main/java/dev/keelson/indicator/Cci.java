package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Donald Lambert's commodity channel index: (value − mean) / (0.015 · mean deviation).
 *
 * <p>Known as {@code CCI} in TA-Lib and {@code ta.cci} in Pine Script.
 */
record Cci(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
              "cci",
              "The commodity channel index.",
              IndicatorFields.FIELD_OR_TYPICAL,
              IndicatorFields.LENGTH.orElse(20),
              Cci::new)
          .alwaysSigned();

  private static final double LAMBERTS_CONSTANT = 0.015;

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    double[] means = RollingSums.mean(source, length);
    double[] deviations = MeanDeviation.of(source, means, length);
    return Columns.of(
        source.length,
        i -> {
          double lead = Precision.difference(source[i], means[i]);
          return lead == 0 ? 0 : lead / (LAMBERTS_CONSTANT * deviations[i]);
        });
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("cci", field, length);
  }
}
