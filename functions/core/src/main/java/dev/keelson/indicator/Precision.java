package dev.keelson.indicator;

import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Keeps the rounding noise of doubles out of reports and decisions. */
public final class Precision {
  /** The digits that indicators are reported to, and compared at. */
  public static final MathContext DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);

  /**
   * A relative difference that is above any indicator's rounding error and below the twelfth digit.
   */
  private static final double NOISE = 1e-13;

  /** A relative difference that always shows within twelve digits. */
  private static final double VISIBLE = 1e-10;

  private static final int EXACT_DIGITS = 15;
  private static final double LOG10_OF_2 = 0.30103;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  private Precision() {}

  public static BigDecimal round(double value) {
    return Decimals.of(value).round(DIGITS);
  }

  /** Returns {@code a - b}, or zero if the difference is only rounding noise. */
  public static double difference(double a, double b) {
    return zeroIfNoise(a - b, a);
  }

  /** Returns the value, or zero if it is within the rounding noise of numbers of this size. */
  static double zeroIfNoise(double value, double size) {
    return Math.abs(value) <= NOISE * Math.abs(size) ? 0 : value;
  }

  /**
   * Returns the values, with zero for each that is within the rounding noise of its window of the
   * source.
   */
  public static double[] zeroIfNoise(double[] values, double[] source, int length) {
    double[] sizes = Columns.of(source.length, i -> Math.abs(source[i]));
    int[] largest = RollingExtremes.highest(sizes, length);
    return Columns.of(values.length, i -> zeroIfNoise(values[i], sizes[largest[i]]));
  }

  /** Orders two finite numbers by the twelve digits that they are reported to. */
  public static int compare(double a, double b) {
    double difference = a - b;
    if (isVisible(difference, Math.abs(a) + Math.abs(b))) {
      return difference > 0 ? 1 : -1;
    }
    if (zeroIfNoise(difference, a) == 0) {
      return 0;
    }
    return round(a).compareTo(round(b));
  }

  /**
   * Returns the difference of the decimals that two prices stand for. In doubles, 28465.37 less
   * 28465.36 is wrong from its tenth digit on, which would break ties and show in ratios.
   */
  public static double change(double a, double b) {
    double size = Math.max(Math.abs(a), Math.abs(b));
    int wholeDigits = (int) Math.floor((Math.getExponent(size) + 1) * LOG10_OF_2) + 1;
    int scale = EXACT_DIGITS - wholeDigits;
    double difference = difference(a, b);
    return scale < 0 || scale >= POWERS_OF_TEN.length
        ? difference
        : Math.rint(difference * POWERS_OF_TEN[scale]) / POWERS_OF_TEN[scale];
  }

  /**
   * Returns whether a difference between numbers of this size is sure to survive rounding to twelve
   * digits.
   */
  public static boolean isVisible(double difference, double size) {
    return isVisiblyPositive(Math.abs(difference), size);
  }

  /** Returns whether a difference is positive and sure to survive rounding to twelve digits. */
  public static boolean isVisiblyPositive(double difference, double size) {
    return difference > VISIBLE * size;
  }
}
