package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.util.List;

/**
 * John Bollinger's bands: the SMA, and a multiple of the standard deviation on either side.
 *
 * <p>Known as {@code BBANDS} in TA-Lib and {@code ta.bb} in Pine Script.
 */
record Bollinger(CandleField field, int length, double multiplier, Output output)
    implements Indicator {
  enum Output implements Spelled {
    MIDDLE,
    UPPER,
    LOWER,
    WIDTH,
    PERCENT_B;

    @Override
    public List<String> aliases() {
      return this == MIDDLE ? List.of("basis") : List.of();
    }
  }

  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(20);
  private static final Field<BigDecimal> MULTIPLIER =
      IndicatorFields.multiplier(2, "How many standard deviations a band is from the middle.");
  private static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
              "bb",
              "Bollinger Bands.",
              List.of(IndicatorFields.FIELD_OR_CLOSE, LENGTH, MULTIPLIER, OUTPUT),
              values ->
                  new Bollinger(
                      values.get(IndicatorFields.FIELD_OR_CLOSE),
                      values.get(LENGTH),
                      values.get(MULTIPLIER).doubleValue(),
                      values.get(OUTPUT)))
          .signedFor(OUTPUT, Output.PERCENT_B);

  @Override
  public int history() {
    return length;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] source = candles.column(field);
    double[] means = RollingSums.mean(source, length);
    double[] deviations = Stdev.rolling(source, length);
    return Columns.of(
        source.length,
        i ->
            line(source[i], means[i], multiplier * Precision.zeroIfNoise(deviations[i], means[i])));
  }

  @Override
  public boolean onPriceScale() {
    return field != CandleField.VOLUME && output != Output.WIDTH && output != Output.PERCENT_B;
  }

  @Override
  public String label() {
    return Labels.of("bb", field, length, multiplier, output);
  }

  private double line(double value, double mean, double spread) {
    return switch (output) {
      case MIDDLE -> mean;
      case UPPER -> mean + spread;
      case LOWER -> Precision.difference(mean, spread);
      case WIDTH -> spread == 0 ? 0 : 2 * spread / mean;
      case PERCENT_B -> percentB(value, mean, spread);
    };
  }

  /**
   * Returns %B. A value that is on a band or the middle, apart from rounding noise, gives exactly
   * 0, 1 or 0.5.
   */
  private static double percentB(double value, double mean, double spread) {
    if (spread == 0 || Precision.difference(value, mean) == 0) {
      return 0.5;
    }
    return Precision.difference(value, mean + spread) == 0
        ? 1
        : Precision.difference(value, mean - spread) / (2 * spread);
  }
}
