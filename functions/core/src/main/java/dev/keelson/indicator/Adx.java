package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.schema.Field;
import dev.keelson.text.Spelled;
import java.util.List;

/**
 * Wilder's average directional index, with the directional indicators +DI and -DI.
 *
 * <p>Known as {@code ADX}, {@code PLUS_DI} and {@code MINUS_DI} in TA-Lib, and {@code ta.dmi} in
 * Pine Script.
 */
record Adx(int length, int smoothing, Output output) implements Indicator {
  enum Output implements Spelled {
    ADX,
    PLUS_DI,
    MINUS_DI
  }

  private static final Field<Integer> LENGTH = IndicatorFields.LENGTH.orElse(14);
  private static final Field<Integer> SMOOTHING =
      IndicatorFields.length(
          "smoothing", "The length of the ADX's own average. Left out: the length.");
  private static final Field<Output> OUTPUT = IndicatorFields.output(Output.values());

  static final IndicatorType TYPE =
      IndicatorType.of(
          "adx",
          "The average directional index, from 0 to 100.",
          List.of(LENGTH, SMOOTHING, OUTPUT),
          values ->
              new Adx(
                  values.get(LENGTH),
                  values.find(SMOOTHING).orElse(values.get(LENGTH)),
                  values.get(OUTPUT)));

  @Override
  public int history() {
    return length + (output == Output.ADX ? smoothing : 1);
  }

  @Override
  public int wanted() {
    ExponentialSmoothing wilder = ExponentialSmoothing.wilder(length);
    return wilder.wanted()
        + wilder.maxIdleCandles()
        + (output == Output.ADX ? ExponentialSmoothing.wilder(smoothing).wanted() : 1);
  }

  @Override
  public double[] compute(Candles candles) {
    double[] highs = Columns.changes(candles.column(CandleField.HIGH));
    double[] lows = Columns.changes(candles.column(CandleField.LOW));
    double[] up = Columns.of(highs.length, i -> movement(highs[i], -lows[i]));
    double[] down = Columns.of(highs.length, i -> movement(-lows[i], highs[i]));
    return switch (output) {
      case ADX -> index(up, down);
      case PLUS_DI -> directional(up, Columns.trueRanges(candles));
      case MINUS_DI -> directional(down, Columns.trueRanges(candles));
    };
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("adx", length, smoothing, output);
  }

  /**
   * Returns the directional movement. Only the larger of a candle's two moves counts, and neither
   * does if they are equal.
   */
  private static double movement(double move, double opposite) {
    return move <= opposite || move <= 0 ? 0 : move;
  }

  private double[] directional(double[] moves, double[] ranges) {
    ExponentialSmoothing wilder = ExponentialSmoothing.wilder(length);
    double[] move = wilder.of(moves);
    double[] range = wilder.of(Columns.of(ranges.length, i -> i == 0 ? Double.NaN : ranges[i]));
    double[] shares = Columns.of(move.length, i -> range[i] == 0 ? 0 : 100 * move[i] / range[i]);
    return wilder.holdWhile(i -> ranges[i] == 0, shares, 0);
  }

  /**
   * Returns the ADX. The true range divides both +DI and -DI, so it cancels out and is not needed.
   */
  private double[] index(double[] up, double[] down) {
    ExponentialSmoothing wilder = ExponentialSmoothing.wilder(length);
    double[] shares = Columns.upShare(wilder.of(up), wilder.of(down));
    double[] gaps =
        Columns.of(up.length, i -> 2 * Math.abs(Precision.difference(shares[i], Columns.NEUTRAL)));
    return ExponentialSmoothing.wilder(smoothing)
        .of(wilder.holdWhile(i -> up[i] + down[i] == 0, gaps, 0));
  }
}
