package dev.keelson.series;

import dev.keelson.indicator.Precision;

/**
 * The arithmetic operations and comparisons on doubles, with rounding noise removed. A boolean is 1
 * or 0.
 */
public enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  NEGATE,
  ABS,
  MIN,
  MAX,
  SQRT,
  LOG,
  POW,
  ROUND,
  FLOOR,
  CEIL,
  LESS(true, false, false),
  AT_MOST(true, true, false),
  GREATER(false, false, true),
  AT_LEAST(false, true, true),
  EQUAL(false, true, false),
  UNEQUAL(true, false, true);

  static final String DIVIDES_BY_ZERO = "it would divide by zero";

  private final boolean ifLess;
  private final boolean ifEqual;
  private final boolean ifGreater;

  Operation() {
    this(false, false, false);
  }

  Operation(boolean ifLess, boolean ifEqual, boolean ifGreater) {
    this.ifLess = ifLess;
    this.ifEqual = ifEqual;
    this.ifGreater = ifGreater;
  }

  /**
   * Applies the operation, and returns NaN if there is no finite result. A unary operation ignores
   * the second operand.
   */
  public double apply(double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      return Double.NaN;
    }
    double result =
        switch (this) {
          case ADD -> sum(a, b);
          case SUBTRACT -> sum(a, -b);
          case MULTIPLY -> a * b;
          case DIVIDE -> a / b;
          case REMAINDER -> sum(a, -b * truncate(a / b));
          case NEGATE -> -a;
          case ABS -> Math.abs(a);
          case MIN -> Math.min(a, b);
          case MAX -> Math.max(a, b);
          case SQRT -> Math.sqrt(a);
          case LOG -> Precision.difference(a, 1) == 0 ? 0 : StrictMath.log(a);
          case POW -> StrictMath.pow(a, b);
          case ROUND -> round(a, StrictMath.pow(10, b));
          case FLOOR -> floor(a);
          case CEIL -> -floor(-a);
          case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL ->
              holds(Precision.compare(a, b)) ? 1 : 0;
        };
    return Double.isFinite(result) ? result : Double.NaN;
  }

  /**
   * Returns whether this comparison holds for an order, which is negative if the left side is the
   * smaller.
   */
  public boolean holds(int order) {
    return order < 0 ? ifLess : order > 0 ? ifGreater : ifEqual;
  }

  /** Explains why these operands give no result. */
  public String whyNot(double a, double b) {
    if (((this == DIVIDE || this == REMAINDER) && b == 0) || (this == POW && a == 0)) {
      return DIVIDES_BY_ZERO;
    }
    if (this == SQRT || (this == POW && a < 0 && b != Math.rint(b))) {
      return "it would take a root of a negative number";
    }
    return this == LOG ? "only a number above zero has a logarithm" : "it would be too large";
  }

  /**
   * Adds two numbers. Where their signs differ, the sum is rounded, since cancellation magnifies
   * rounding errors.
   */
  private static double sum(double a, double b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0) ? Precision.change(a, -b) : a + b;
  }

  private static double floor(double value) {
    double nearest = Math.rint(value);
    return Double.isFinite(value) && Precision.compare(value, nearest) == 0
        ? nearest
        : Math.floor(value);
  }

  private static double truncate(double value) {
    return Math.copySign(floor(Math.abs(value)), value);
  }

  /** Rounds to the nearest multiple of {@code 1 / scale}. A half goes away from zero. */
  private static double round(double value, double scale) {
    double scaled = Math.abs(value) * scale;
    return Math.copySign(floor(scaled + 0.5), value) / scale;
  }
}
