package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.Precision;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.series.ElementwiseSeries;
import dev.keelson.series.Operation;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term that compares two numbers. Money and literals are compared exactly, and anything else to
 * twelve digits.
 */
final class ComparisonTerm extends Term {
  private final Operation operation;
  private final Term left;
  private final Term right;
  private final @Nullable Constant constant;
  private final @Nullable Indicator series;

  ComparisonTerm(String text, Operation operation, Term left, Term right) {
    super(text, ValueType.BOOLEAN, List.of(left, right));
    this.operation = operation;
    this.left = left;
    this.right = right;
    Constant a = left.constant();
    Constant b = right.constant();
    List<Indicator> columns = allSeries(List.of(left, right));
    if (a != null && b != null) {
      int order =
          areExact(a, b)
              ? a.decimal().compareTo(b.decimal())
              : Precision.compare(a.asDouble(), b.asDouble());
      constant = Constant.of(operation.holds(order));
      series = constant.series();
    } else {
      constant = null;
      series = columns == null ? null : new ElementwiseSeries(label(text), operation, columns);
    }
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
    return true;
  }

  /**
   * Binds the comparison. One that has a series compares doubles as the series does, so that the
   * two always agree.
   */
  @Override
  BoundTerm bind(Scope scope) {
    int index = scope.comparisons().size();
    BoundTerm a = scope.bind(left);
    BoundTerm b = scope.bind(right);
    return areExact(a, b) && (series == null || constant != null)
        ? new OfDecimals(scope, index, a, b)
        : new OfDoubles(scope, index, a, b);
  }

  private static boolean areExact(BoundTerm a, BoundTerm b) {
    return a.isExact() && b.isExact() && !(a instanceof SeriesValue) && !(b instanceof SeriesValue);
  }

  private final class OfDoubles extends ReportedComparison {
    private final BoundTerm a;
    private final BoundTerm b;
    private final Sides sides;
    private double latestA;
    private double latestB;

    OfDoubles(Scope scope, int index, BoundTerm a, BoundTerm b) {
      super(text(), scope.comparisons(), index);
      this.a = a;
      this.b = b;
      sides = new Sides(a, b);
    }

    @Override
    boolean holds(Cycle cycle) throws StepFailure {
      latestA = a.get(cycle);
      latestB = b.get(cycle);
      return recordResult(operation.holds(Precision.compare(latestA, latestB)));
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      return sides.sameOrderUntil(latestA, latestB, lookahead);
    }

    @Override
    BigDecimal left() {
      return a.toDecimal(latestA);
    }

    @Override
    BigDecimal right() {
      return b.toDecimal(latestB);
    }
  }

  private final class OfDecimals extends ReportedComparison {
    private final BoundTerm a;
    private final BoundTerm b;
    private BigDecimal latestA = BigDecimal.ZERO;
    private BigDecimal latestB = BigDecimal.ZERO;
    private boolean held = operation.holds(0);

    OfDecimals(Scope scope, int index, BoundTerm a, BoundTerm b) {
      super(text(), scope.comparisons(), index);
      this.a = a;
      this.b = b;
    }

    /** Between orders the ledger gives the very same numbers, which need no second look. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    boolean holds(Cycle cycle) throws StepFailure {
      BigDecimal nowA = a.decimal(cycle);
      BigDecimal nowB = b.decimal(cycle);
      if (nowA != latestA || nowB != latestB) {
        latestA = nowA;
        latestB = nowB;
        held = operation.holds(nowA.compareTo(nowB));
      }
      return recordResult(held);
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      return Math.min(a.unchangedUntil(lookahead), b.unchangedUntil(lookahead));
    }

    @Override
    BigDecimal left() {
      return latestA;
    }

    @Override
    BigDecimal right() {
      return latestB;
    }
  }
}
