package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import java.util.Arrays;
import java.util.List;

/**
 * Chande and Kroll's stochastic RSI: the stochastic oscillator of the RSI.
 *
 * <p>Known as {@code STOCHRSI} in TA-Lib.
 */
record StochasticRsi(Rsi rsi, Stochastic stochastic) implements Indicator {
  private static final Field<Integer> RSI_LENGTH =
      IndicatorFields.length("rsi_length", "The length of the RSI.").orElse(14);
  private static final Field<Integer> K_SMOOTHING = Stochastic.K_SMOOTHING.orElse(3);

  static final IndicatorType TYPE =
      IndicatorType.of(
          "stoch-rsi",
          "The stochastic RSI, from 0 to 100.",
          List.of(
              IndicatorFields.FIELD_OR_CLOSE,
              RSI_LENGTH,
              Stochastic.LENGTH,
              K_SMOOTHING,
              Stochastic.D_SMOOTHING,
              Stochastic.OUTPUT),
          values ->
              new StochasticRsi(
                  new Rsi(values.get(IndicatorFields.FIELD_OR_CLOSE), values.get(RSI_LENGTH)),
                  Stochastic.of(values, K_SMOOTHING)));

  @Override
  public int history() {
    return rsi.history() + stochastic.history() - 1;
  }

  @Override
  public int wanted() {
    return rsi.wanted() + stochastic.history() - 1;
  }

  @Override
  public double[] compute(Candles candles) {
    double[] strength = rsi.compute(candles);
    // Zeros replace the leading NaNs, which would break the search for extremes. No value that
    // depends on them is ever read.
    Arrays.fill(strength, 0, Math.min(rsi.history() - 1, strength.length), 0);
    return stochastic.over(strength, strength, strength);
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of(
        "stoch-rsi",
        rsi.field(),
        rsi.length(),
        stochastic.length(),
        stochastic.kSmoothing(),
        stochastic.dSmoothing(),
        stochastic.output());
  }
}
