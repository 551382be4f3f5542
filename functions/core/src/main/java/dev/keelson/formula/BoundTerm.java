package dev.keelson.formula;

import dev.keelson.indicator.Precision;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;

/** A term within one evaluator. */
abstract class BoundTerm {
  /** Always finite. A truth is 1 or 0. */
  abstract double get(Cycle cycle) throws StepFailure;

  /** For a truth. */
  boolean holds(Cycle cycle) throws StepFailure {
    return get(cycle) == 1;
  }

  /**
   * In a backtest, just after it was worked out: until when it stays what it is, as a tool's
   * verdict does.
   */
  long steadyUntil(Cycle cycle) {
    return cycle.time();
  }

  /** Whether it is made of decimals alone: money, prices as published, and written numbers. */
  boolean isExact() {
    return false;
  }

  /** As an order or a report gets it: exact if it can be, and otherwise to twelve digits. */
  BigDecimal decimal(Cycle cycle) throws StepFailure {
    return toDecimal(get(cycle));
  }

  /** As further exact arithmetic gets it, so that a third of it times three is all of it. */
  BigDecimal unrounded(Cycle cycle) throws StepFailure {
    return decimal(cycle);
  }

  /** One of its results, as it is reported. */
  BigDecimal toDecimal(double value) {
    return Precision.round(value);
  }
}
