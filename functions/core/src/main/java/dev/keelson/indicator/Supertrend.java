package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.text.Spelled;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * Olivier Seban's Supertrend: a stop that trails the middle of the candles by a multiple of the
 * ATR, and changes sides when a close passes it. It starts in a downtrend, as Pine Script's {@code
 * ta.supertrend} does.
 *
 * <p>The value depends on all the candles of the current trend, so no window is sure to be long
 * enough. A window agrees with the whole series once the trend has reversed within it.
 */
record Supertrend(Atr atr, double multiplier, Output output) implements Indicator {
  enum Output implements Spelled {
    LINE,
    TREND
  }

  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(10);
  private static final Field<BigDecimal> MULTIPLIER =
      IndicatorFields.multiplier(3, "How many ATRs the line keeps from the price.");
  private static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
              "supertrend",
              "A line below the price in an uptrend and above it in a downtrend; or the trend, as 1 or -1.",
              List.of(LENGTH, MULTIPLIER, OUTPUT),
              values ->
                  new Supertrend(
                      new Atr(values.get(LENGTH)),
                      values.get(MULTIPLIER).doubleValue(),
                      values.get(OUTPUT)))
          .signedFor(OUTPUT, Output.TREND);

  @Override
  public int history() {
    return atr.history();
  }

  /**
   * Returns a window that grows with the square of the multiplier, as does the time that a random
   * walk takes to reach the stop.
   */
  @Override
  public int wanted() {
    return atr.wanted() + (int) Math.min(10_000, 200 + 50 * multiplier * multiplier);
  }

  @Override
  public double[] compute(Candles candles) {
    double[] ranges = atr.compute(candles);
    double[] values = new double[ranges.length];
    int first = history() - 1;
    Arrays.fill(values, 0, Math.min(first, values.length), Double.NaN);
    double lower = 0;
    double upper = 0;
    boolean rising = false;
    for (int i = first; i < values.length; i++) {
      double middle = (candles.high(i) + candles.low(i)) / 2;
      double below = middle - multiplier * ranges[i];
      double above = middle + multiplier * ranges[i];
      boolean wasRising = rising && lower != upper;
      lower = i == first || exceeds(lower, candles.close(i - 1)) ? below : Math.max(lower, below);
      upper = i == first || exceeds(candles.close(i - 1), upper) ? above : Math.min(upper, above);
      rising =
          wasRising
              ? !exceeds(lower, candles.close(i))
              : i > first && exceeds(candles.close(i), upper);
      if (output == Output.LINE) {
        values[i] = rising ? lower : upper;
      } else {
        values[i] = rising ? 1 : -1;
      }
    }
    return values;
  }

  @Override
  public boolean onPriceScale() {
    return output == Output.LINE;
  }

  @Override
  public String label() {
    return Labels.of("supertrend", atr.length(), multiplier, output);
  }

  private static boolean exceeds(double a, double b) {
    return Precision.difference(a, b) > 0;
  }
}
