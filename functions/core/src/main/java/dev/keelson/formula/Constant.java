package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.series.ConstantSeries;
import dev.keelson.step.Cycle;
import java.math.BigDecimal;

/** A value that is known when the config is read. */
final class Constant extends BoundTerm {
  private final double asDouble;
  private final BigDecimal unrounded;
  private final BigDecimal decimal;
  private final boolean exact;

  Constant(double asDouble, BigDecimal unrounded, BigDecimal decimal, boolean exact) {
    this.asDouble = asDouble;
    this.unrounded = unrounded;
    this.decimal = decimal;
    this.exact = exact;
  }

  static Constant of(BigDecimal number) {
    return new Constant(number.doubleValue(), number, number, true);
  }

  static Constant of(boolean bool) {
    return of(bool ? BigDecimal.ONE : BigDecimal.ZERO);
  }

  double asDouble() {
    return asDouble;
  }

  BigDecimal decimal() {
    return decimal;
  }

  @Override
  BigDecimal decimal(Cycle cycle) {
    return decimal;
  }

  BigDecimal unrounded() {
    return unrounded;
  }

  @Override
  BigDecimal unrounded(Cycle cycle) {
    return unrounded;
  }

  Indicator series() {
    return new ConstantSeries(asDouble);
  }

  @Override
  double get(Cycle cycle) {
    return asDouble;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return Long.MAX_VALUE;
  }

  @Override
  boolean isExact() {
    return exact;
  }

  @Override
  BigDecimal toDecimal(double value) {
    return decimal;
  }
}
