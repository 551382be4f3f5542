package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.Precision;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.series.ElementwiseSeries;
import dev.keelson.series.MissingValue;
import dev.keelson.series.Operation;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term that applies an arithmetic operation to one or two numbers. */
final class Calculation extends Term {
  private final Operation operation;
  private final List<Term> operands;
  private final @Nullable Constant constant;
  private final @Nullable Indicator series;
  private final boolean evaluatesOperands;

  Calculation(String text, Operation operation, List<Term> operands) {
    super(text, ValueType.NUMBER, operands);
    this.operation = operation;
    this.operands = operands;
    evaluatesOperands = operands.stream().anyMatch(Term::evaluatesOperands);
    constant =
        fold(operation, operands.get(0).constant(), operands.get(operands.size() - 1).constant());
    List<Indicator> columns = allSeries(operands);
    if (constant != null) {
      series = constant.series();
    } else {
      series = columns == null ? null : new ElementwiseSeries(label(text), operation, columns);
    }
  }

  /**
   * Computes the result if both operands are constants, and otherwise returns null. A division by
   * zero also gives null, so that it fails only in a cycle that evaluates it.
   */
  private static @Nullable Constant fold(
      Operation operation, @Nullable Constant left, @Nullable Constant right) {
    if (left == null || right == null) {
      return null;
    }
    double asDouble = operation.apply(left.asDouble(), right.asDouble());
    if (Double.isNaN(asDouble)) {
      return null;
    }
    if (!DecimalMath.isExact(operation, left, right)) {
      return new Constant(asDouble, Precision.round(asDouble), Precision.round(asDouble), false);
    }
    BigDecimal exact = DecimalMath.apply(operation, left.unrounded(), right.unrounded());
    return exact == null ? null : new Constant(asDouble, exact, DecimalMath.finish(exact), true);
  }

  @Override
  @Nullable Constant constant() {
    return constant;
  }

  @Override
  @Nullable Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return evaluatesOperands;
  }

  @Override
  BoundTerm bind(Scope scope) {
    BoundTerm left = scope.bind(operands.get(0));
    return new Result(left, operands.size() == 1 ? null : scope.bind(operands.get(1)));
  }

  private final class Result extends BoundTerm {
    private final BoundTerm left;
    private final @Nullable BoundTerm right;
    private final boolean exact;

    Result(BoundTerm left, @Nullable BoundTerm right) {
      this.left = left;
      this.right = right;
      exact = DecimalMath.isExact(operation, left, right == null ? left : right);
    }

    @Override
    double get(Cycle cycle) throws StepFailure {
      double a = left.get(cycle);
      double b = right == null ? a : right.get(cycle);
      double result = operation.apply(a, b);
      if (Double.isNaN(result)) {
        throw failure(a, b);
      }
      return result;
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      long until = left.unchangedUntil(lookahead);
      return right == null ? until : Math.min(until, right.unchangedUntil(lookahead));
    }

    @Override
    boolean isExact() {
      return exact;
    }

    @Override
    BigDecimal decimal(Cycle cycle) throws StepFailure {
      return DecimalMath.finish(unrounded(cycle));
    }

    @Override
    BigDecimal unrounded(Cycle cycle) throws StepFailure {
      if (!exact && !DecimalMath.returnsAnOperand(operation)) {
        return toDecimal(get(cycle));
      }
      BigDecimal a = left.unrounded(cycle);
      BigDecimal b = right == null ? a : right.unrounded(cycle);
      BigDecimal result = DecimalMath.apply(operation, a, b);
      if (result == null) {
        throw failure(a.doubleValue(), b.doubleValue());
      }
      return result;
    }

    private StepFailure failure(double a, double b) {
      return new StepFailure(MissingValue.describe(label(text()), operation.whyNot(a, b)));
    }
  }
}
