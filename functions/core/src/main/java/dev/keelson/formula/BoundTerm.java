package dev.keelson.formula;

import dev.keelson.indicator.Precision;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;

/** A {@link Term} that is bound to one evaluator, and computes its value in each cycle. */
abstract class BoundTerm implements Skippable {
  /** Returns the value, which is always finite. A boolean is 1 or 0. */
  abstract double get(Cycle cycle) throws StepFailure;

  /** Returns the value of a boolean term. */
  boolean holds(Cycle cycle) throws StepFailure {
    return get(cycle) == 1;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return lookahead.time();
  }

  /**
   * Returns whether the value comes from exact decimals alone: money, published prices and
   * literals.
   */
  boolean isExact() {
    return false;
  }

  /**
   * Returns the value for an order or a report: exact if possible, and otherwise to twelve digits.
   */
  BigDecimal decimal(Cycle cycle) throws StepFailure {
    return toDecimal(get(cycle));
  }

  /**
   * Returns the value at working precision, for further arithmetic. A third of a position times
   * three is then the whole position.
   */
  BigDecimal unrounded(Cycle cycle) throws StepFailure {
    return decimal(cycle);
  }

  /** Converts a result of {@link #get} to the decimal that reports show. */
  BigDecimal toDecimal(double value) {
    return Precision.round(value);
  }
}
