package dev.keelson.indicator;

import dev.keelson.market.Candles;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * Wilder's parabolic stop and reverse. It equals the absolute value of TA-Lib's {@code SAREXT}, and
 * is known as {@code ta.sar} in Pine Script.
 *
 * <p>Like {@link Supertrend}, it depends on all the candles of the current trend. A window agrees
 * with the whole series once both have reversed at the same extreme.
 */
record Sar(double start, double step, double max) implements Indicator {
  private static final Field<BigDecimal> START = factor("start", "0.02", "Its first acceleration.");
  private static final Field<BigDecimal> STEP = factor("step", "0.02", "What a new extreme adds.");
  private static final Field<BigDecimal> MAX = factor("max", "0.2", "Its largest acceleration.");

  static final IndicatorType TYPE =
      IndicatorType.of(
          "sar",
          "The parabolic stop and reverse.",
          List.of(START, STEP, MAX),
          values ->
              new Sar(
                  values.get(START).min(values.get(MAX)).doubleValue(),
                  values.get(STEP).doubleValue(),
                  values.get(MAX).doubleValue()));

  private static Field<BigDecimal> factor(String name, String usual, String description) {
    Type<BigDecimal> type =
        Types.POSITIVE_DECIMAL.check(
            value -> value.compareTo(BigDecimal.ONE) <= 0,
            Fault.Code.OUT_OF_RANGE,
            "must be at most 1");
    return Field.optional(name, type, description).orElse(new BigDecimal(usual));
  }

  @Override
  public int history() {
    return 2;
  }

  /** Returns a window that grows as the acceleration shrinks, since trends then last longer. */
  @Override
  public int wanted() {
    return (int) Math.min(10_000, 300 + 8 / Math.min(start, step));
  }

  /** Computes the stop. Prices are negated in a downtrend, so that one rule serves both sides. */
  @Override
  public double[] compute(Candles candles) {
    double[] values = new double[candles.size()];
    Arrays.fill(values, Double.NaN);
    if (values.length < 2) {
      return values;
    }
    double fall = Precision.change(candles.low(0), candles.low(1));
    int side = fall > 0 && fall > Precision.change(candles.high(1), candles.high(0)) ? -1 : 1;
    double stop = worst(candles, 0, side);
    double extreme = best(candles, 1, side);
    double factor = start;
    for (int i = 1; i < values.length; i++) {
      int before = Math.max(1, i - 1);
      if (Precision.difference(worst(candles, i, side), stop) <= 0) {
        side = -side;
        stop = Math.min(-extreme, Math.min(worst(candles, before, side), worst(candles, i, side)));
        extreme = best(candles, i, side);
        factor = start;
      } else if (best(candles, i, side) > extreme) {
        extreme = best(candles, i, side);
        factor = Math.min(max, factor + step);
      }
      values[i] = side * stop;
      stop += factor * (extreme - stop);
      stop = Math.min(stop, Math.min(worst(candles, before, side), worst(candles, i, side)));
    }
    return values;
  }

  @Override
  public boolean onPriceScale() {
    return true;
  }

  @Override
  public String label() {
    return Labels.of("sar", start, step, max);
  }

  private static double best(Candles candles, int index, int side) {
    return side > 0 ? candles.high(index) : -candles.low(index);
  }

  private static double worst(Candles candles, int index, int side) {
    return -best(candles, index, -side);
  }
}
