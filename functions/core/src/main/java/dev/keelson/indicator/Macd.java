package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.text.Spelled;
import java.util.List;

/**
 * Gerald Appel's moving average convergence divergence: one average less another, the EMA of that
 * as the signal, and their difference as the histogram.
 *
 * <p>Known as {@code MACD} in TA-Lib and {@code ta.macd} in Pine Script.
 */
record Macd(MacdAverage first, MacdAverage second, int signalLength, Output output)
    implements Indicator {
  enum Output implements Spelled {
    MACD,
    SIGNAL,
    HISTOGRAM
  }

  private static final Field<MacdAverage> MA1 =
      Field.optional("ma1", MacdAverage.SHAPE, "Left out: the EMA of 12 closes.")
          .orElse(MacdAverage.emaOfClose(12));
  private static final Field<MacdAverage> MA2 =
      Field.optional("ma2", MacdAverage.SHAPE, "Left out: the EMA of 26 closes.")
          .orElse(MacdAverage.emaOfClose(26));
  private static final Field<Integer> SIGNAL_LENGTH =
      IndicatorFields.length("signal_length", "The length of the EMA that is its signal.")
          .orElse(9);
  private static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
              "macd",
              "Moving average convergence divergence: ma1 less ma2.",
              List.of(MA1, MA2, SIGNAL_LENGTH, OUTPUT),
              values ->
                  new Macd(
                      values.get(MA1),
                      values.get(MA2),
                      values.get(SIGNAL_LENGTH),
                      values.get(OUTPUT)))
          .alwaysSigned();

  private static final Field<Integer> FAST = IndicatorFields.length("fast", "Of ma1.").orElse(12);
  private static final Field<Integer> SLOW = IndicatorFields.length("slow", "Of ma2.").orElse(26);

  /** The usual MACD of two EMAs over one field, as formulas write it. */
  static final IndicatorType OF_ONE_FIELD =
      IndicatorType.of(
          "macd",
          "Moving average convergence divergence: the fast EMA less the slow one.",
          List.of(IndicatorFields.FIELD, FAST, SLOW, SIGNAL_LENGTH, OUTPUT),
          values ->
              new Macd(
                  new MacdAverage(new Ema(values.get(IndicatorFields.FIELD), values.get(FAST)), 0),
                  new MacdAverage(new Ema(values.get(IndicatorFields.FIELD), values.get(SLOW)), 0),
                  values.get(SIGNAL_LENGTH),
                  values.get(OUTPUT)));

  @Override
  public int history() {
    return Math.max(first.history(), second.history())
        + (output == Output.MACD ? 0 : signalLength - 1);
  }

  @Override
  public int wanted() {
    return Math.max(first.wanted(), second.wanted())
        + (output == Output.MACD ? 0 : ExponentialSmoothing.exponential(signalLength).wanted() - 1);
  }

  /**
   * Computes one line. Rounding noise is judged by the size of the averages, since all three lines
   * inherit their error.
   */
  @Override
  public double[] compute(Candles candles) {
    double[] one = first.compute(candles);
    double[] other = second.compute(candles);
    double[] raw = Columns.of(one.length, i -> one[i] - other[i]);
    if (output == Output.MACD) {
      return Columns.of(raw.length, i -> Precision.zeroIfNoise(raw[i], one[i]));
    }
    double[] signal = ExponentialSmoothing.exponential(signalLength).of(raw);
    return Columns.of(
        raw.length,
        i -> {
          double histogram = Precision.zeroIfNoise(raw[i] - signal[i], one[i]);
          return output == Output.HISTOGRAM
              ? histogram
              : Precision.zeroIfNoise(histogram == 0 ? raw[i] : signal[i], one[i]);
        });
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return output == Output.MACD
        ? Labels.of("macd", first.label(), second.label())
        : Labels.of("macd", first.label(), second.label(), signalLength, output);
  }
}
