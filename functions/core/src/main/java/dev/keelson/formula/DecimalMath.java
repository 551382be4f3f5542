package dev.keelson.formula;

import dev.keelson.indicator.Precision;
import dev.keelson.series.Operation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Exact arithmetic, for formulas whose operands are all exact decimals. */
final class DecimalMath {
  private static final MathContext WORKING = new MathContext(60);

  /**
   * The working precision without its last ten digits, which a non-terminating division may have
   * spoiled.
   */
  private static final MathContext TRUSTED = new MathContext(50);

  /** A result with more digits than this counts as non-terminating. */
  private static final int MAX_DIGITS = 40;

  /**
   * The largest exponent, which is also that of doubles. The limit keeps remainders and reports
   * quick.
   */
  private static final int MAX_EXPONENT = 308;

  private static final Set<Operation> SELECTING =
      EnumSet.of(Operation.NEGATE, Operation.ABS, Operation.MIN, Operation.MAX);

  private static final Set<Operation> INEXACT =
      EnumSet.of(Operation.SQRT, Operation.LOG, Operation.POW);

  private DecimalMath() {}

  static boolean isExact(Operation operation, BoundTerm left, BoundTerm right) {
    return left.isExact() && right.isExact() && !INEXACT.contains(operation);
  }

  /**
   * Returns whether the operation only selects an operand or changes its sign. Such a result stays
   * exact, so {@code min(position, x)} can equal the whole position.
   */
  static boolean returnsAnOperand(Operation operation) {
    return SELECTING.contains(operation);
  }

  /** Applies the operation. Returns null for a division by zero or an overflow. */
  static @Nullable BigDecimal apply(Operation operation, BigDecimal a, BigDecimal b) {
    if (b.signum() == 0 && (operation == Operation.DIVIDE || operation == Operation.REMAINDER)) {
      return null;
    }
    BigDecimal result =
        switch (operation) {
          case ADD -> sum(a, b);
          case SUBTRACT -> sum(a, b.negate());
          case MULTIPLY -> a.multiply(b, WORKING);
          case DIVIDE -> a.divide(b, WORKING);
          case REMAINDER ->
              sum(a, b.multiply(roundTo(a.divide(b, WORKING), 0, RoundingMode.DOWN)).negate());
          case NEGATE -> a.negate();
          case ABS -> a.abs();
          case MIN -> a.min(b);
          case MAX -> a.max(b);
          case ROUND -> roundTo(a, b.intValue(), RoundingMode.HALF_UP);
          case FLOOR -> roundTo(a, 0, RoundingMode.FLOOR);
          case CEIL -> roundTo(a, 0, RoundingMode.CEILING);
          default -> throw new IllegalArgumentException(operation + " has no exact form");
        };
    if (result.signum() == 0 || exponent(result) < -MAX_EXPONENT) {
      return BigDecimal.ZERO;
    }
    return exponent(result) > MAX_EXPONENT ? null : result;
  }

  /** Returns a terminating result as it is, and rounds any other to twelve digits. */
  static BigDecimal finish(BigDecimal unrounded) {
    if (unrounded.precision() <= MAX_DIGITS) {
      return unrounded;
    }
    BigDecimal trusted = unrounded.round(TRUSTED).stripTrailingZeros();
    return trusted.precision() <= MAX_DIGITS ? trusted : trusted.round(Precision.DIGITS);
  }

  private static BigDecimal sum(BigDecimal a, BigDecimal b) {
    BigDecimal sum = a.add(b, WORKING);
    // When the operands nearly cancel, their unreliable last digits would lead the sum.
    int trusted = TRUSTED.getPrecision() - Math.max(exponent(a), exponent(b));
    if (sum.scale() <= trusted || a.signum() * b.signum() >= 0) {
      return sum;
    }
    return sum.setScale(trusted, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }

  private static BigDecimal roundTo(BigDecimal value, int decimals, RoundingMode mode) {
    return value.round(TRUSTED).setScale(decimals, mode);
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale();
  }
}
