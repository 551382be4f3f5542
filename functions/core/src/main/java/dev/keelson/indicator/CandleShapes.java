package dev.keelson.indicator;

import dev.keelson.market.Candles;

/** Measures each candle's body and shadows against those of the candles before it. */
final class CandleShapes {
  private final Candles candles;
  private final double[] bodies;
  private final double[] meanBodies;
  private final double[] meanRanges;
  private final double[] recentRanges;

  CandleShapes(Candles candles) {
    this.candles = candles;
    bodies = Columns.of(candles.size(), i -> Precision.change(top(i), bottom(i)));
    double[] ranges =
        Columns.of(candles.size(), i -> Precision.change(candles.high(i), candles.low(i)));
    meanBodies = RollingSums.mean(bodies, 10);
    meanRanges = RollingSums.mean(ranges, 10);
    recentRanges = RollingSums.mean(ranges, 5);
  }

  double top(int i) {
    return Math.max(candles.open(i), candles.close(i));
  }

  double bottom(int i) {
    return Math.min(candles.open(i), candles.close(i));
  }

  boolean isDoji(int i) {
    return !exceeds(bodies[i], tiny(i));
  }

  /** Returns whether the candle has a small body above a long lower shadow. */
  boolean isHammerShape(int i) {
    return isSmall(i) && exceeds(lower(i), bodies[i]) && exceeds(tiny(i), upper(i));
  }

  /** Returns whether the candle has a small body below a long upper shadow. */
  boolean isInvertedHammerShape(int i) {
    return isSmall(i) && exceeds(upper(i), bodies[i]) && exceeds(tiny(i), lower(i));
  }

  boolean hasOnlyLowerShadow(int i) {
    return exceeds(lower(i), tiny(i)) && exceeds(tiny(i), upper(i));
  }

  boolean hasOnlyUpperShadow(int i) {
    return exceeds(upper(i), tiny(i)) && exceeds(tiny(i), lower(i));
  }

  boolean hasLongShadow(int i) {
    return exceeds(Math.max(upper(i), lower(i)), bodies[i]);
  }

  boolean isNearPreviousLow(int i) {
    return !exceeds(bottom(i), candles.low(i - 1) + near(i - 1));
  }

  boolean isNearPreviousHigh(int i) {
    return !exceeds(candles.high(i - 1) - near(i - 1), bottom(i));
  }

  private boolean isSmall(int i) {
    return exceeds(meanBodies[i - 1], bodies[i]);
  }

  private double upper(int i) {
    return Precision.change(candles.high(i), top(i));
  }

  private double lower(int i) {
    return Precision.change(bottom(i), candles.low(i));
  }

  private double tiny(int i) {
    return 0.1 * meanRanges[i - 1];
  }

  private double near(int i) {
    return 0.2 * recentRanges[i - 1];
  }

  private static boolean exceeds(double a, double b) {
    return Precision.difference(a, b) > 0;
  }
}
