package dev.keelson.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Converts exact decimals to and from text and doubles. */
public final class Decimals {
  /** The most digits on either side of the point. It keeps arithmetic on input quick. */
  public static final int MAX_DIGITS = 30;

  public static final String PATTERN = "[+-]?([0-9]{1,30}(\\.[0-9]{0,30})?|\\.[0-9]{1,30})";

  public static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private static final Pattern PLAIN = Pattern.compile(PATTERN);
  private static final int QUICK_SCALES = 12;
  private static final double FIFTEEN_DIGITS = 1e15;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  private Decimals() {}

  /** Reads plain notation only, so {@code 1e9} and {@code 1,000} are not numbers. */
  public static Optional<BigDecimal> parse(String text) {
    String number = text.strip();
    return PLAIN.matcher(number).matches() ? Optional.of(new BigDecimal(number)) : Optional.empty();
  }

  public static boolean withinLimits(BigDecimal value) {
    return value.scale() <= MAX_DIGITS && (long) value.precision() - value.scale() <= MAX_DIGITS;
  }

  public static BigDecimal percentOf(BigDecimal amount, BigDecimal percent) {
    // 100% is the usual case. Multiplying would add two digits, which often makes the decimal
    // outgrow a long.
    return percent.compareTo(HUNDRED) == 0 ? amount : amount.multiply(percent).movePointLeft(2);
  }

  public static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  /**
   * Returns the shortest decimal that reads back as this double. For a number of up to 15
   * significant digits that is the number that was parsed, so prices can be held in doubles and
   * stay exact.
   */
  public static BigDecimal of(double value) {
    double power = 1;
    for (int scale = 0; scale <= QUICK_SCALES; scale++, power *= 10) {
      double digits = Math.rint(value * power);
      if (Math.abs(digits) >= FIFTEEN_DIGITS) {
        break;
      }
      if (digits / power == value) {
        return BigDecimal.valueOf((long) digits, scale);
      }
    }
    // Before Java 19, Double.toString does not always give the shortest form.
    return new BigDecimal(NumberOutput.toString(value, true));
  }

  /**
   * Converts a decimal to a double, to within two units in the last place. It is faster than {@code
   * doubleValue}, which before Java 21 goes through a string for most decimals.
   */
  public static double toDouble(BigDecimal value) {
    int scale = value.scale();
    if (value.signum() == 0) {
      return 0;
    }
    if (scale <= 0 || scale >= POWERS_OF_TEN.length) {
      return value.doubleValue();
    }
    // With its scale removed, a decimal that fits a long is read without allocating a BigInteger.
    double digits =
        value.precision() <= 18
            ? value.scaleByPowerOfTen(scale).longValue()
            : value.unscaledValue().doubleValue();
    return digits / POWERS_OF_TEN[scale];
  }
}
