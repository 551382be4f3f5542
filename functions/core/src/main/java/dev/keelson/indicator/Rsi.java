package dev.keelson.indicator;

import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;

/**
 * Wilder's relative strength index: the share of gains in the smoothed gains and losses.
 *
 * <p>Known as {@code RSI} in TA-Lib and {@code ta.rsi} in Pine Script.
 */
record Rsi(CandleField field, int length) implements Indicator {
  static final IndicatorType TYPE =
      IndicatorType.overField(
          "rsi",
          "The relative strength index, from 0 to 100.",
          IndicatorFields.FIELD_OR_CLOSE,
          IndicatorFields.LENGTH.orElse(14),
          Rsi::new);

  @Override
  public int history() {
    return length + 1;
  }

  @Override
  public int wanted() {
    ExponentialSmoothing smoothing = ExponentialSmoothing.wilder(length);
    return 1 + smoothing.wanted() + smoothing.maxIdleCandles();
  }

  @Override
  public double[] compute(Candles candles) {
    ExponentialSmoothing smoothing = ExponentialSmoothing.wilder(length);
    double[] changes = Columns.changes(candles.column(field));
    double[] gains = smoothing.of(Columns.of(changes.length, i -> Math.max(changes[i], 0)));
    double[] losses = smoothing.of(Columns.of(changes.length, i -> Math.max(-changes[i], 0)));
    return smoothing.holdWhile(
        i -> changes[i] == 0, Columns.upShare(gains, losses), Columns.NEUTRAL);
  }

  @Override
  public boolean onPriceScale() {
    return false;
  }

  @Override
  public String label() {
    return Labels.of("rsi", field, length);
  }
}
