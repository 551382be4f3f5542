package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.schema.Values;
import dev.keelson.text.Spelled;
import java.util.List;

/**
 * George Lane's oscillator: where the close lies between the lowest low and the highest high.
 *
 * <p>Known as {@code STOCH} in TA-Lib and {@code ta.stoch} in Pine Script.
 */
record Stochastic(int length, int kSmoothing, int dSmoothing, Output output) implements Indicator {
  enum Output implements Spelled {
    K,
    D
  }

  static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(14);
  static final Field<Integer> K_SMOOTHING =
      IndicatorFields.length("k_smoothing", "How many raw values %K averages.").orElse(1);
  static final Field<Integer> D_SMOOTHING =
      IndicatorFields.length("d_smoothing", "How many values of %K that %D averages.").orElse(3);
  static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
          "stoch",
          "The stochastic oscillator, from 0 to 100.",
          List.of(LENGTH, K_SMOOTHING, D_SMOOTHING, OUTPUT),
          values -> of(values, K_SMOOTHING));

  static Stochastic of(Values values, Field<Integer> kSmoothing) {
    return new Stochastic(
        values.get(LENGTH), values.get(kSmoothing), values.get(D_SMOOTHING), values.get(OUTPUT));
  }

  @Override
  public int history() {
    return length + kSmoothing - 1 + (output == Output.D ? dSmoothing - 1 : 0);
  }

  @Override
  public double[] compute(Candles candles) {
    return over(
        candles.column(CandleField.HIGH),
        candles.column(CandleField.LOW),
        candles.column(CandleField.CLOSE));
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("stoch", length, kSmoothing, dSmoothing, output);
  }

  double[] over(double[] high, double[] low, double[] close) {
    int[] highest = RollingExtremes.highest(high, length);
    int[] lowest = RollingExtremes.lowest(low, length);
    double[] raw =
        Columns.of(
            close.length,
            i -> {
              double range = Precision.change(high[highest[i]], low[lowest[i]]);
              return range == 0
                  ? Columns.NEUTRAL
                  : 100 * (Precision.change(close[i], low[lowest[i]]) / range);
            });
    double[] k = RollingSums.mean(raw, kSmoothing);
    return output == Output.K ? k : RollingSums.mean(k, dSmoothing);
  }
}
