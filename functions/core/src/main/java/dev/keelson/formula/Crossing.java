package dev.keelson.formula;

import static java.util.Objects.requireNonNull;

import dev.keelson.indicator.Indicator;
import dev.keelson.indicator.Precision;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.series.ElementwiseSeries;
import dev.keelson.series.Operation;
import dev.keelson.series.RisingEdge;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;
import java.util.List;

/**
 * The terms {@code crossover} and {@code crossunder}: a comparison that holds, and did not hold one
 * candle earlier.
 */
final class Crossing extends Term {
  private final Operation operation;
  private final Term left;
  private final Term right;
  private final Indicator series;

  Crossing(BuiltinCall call, Operation operation) {
    super(call.text(), ValueType.BOOLEAN, call.terms());
    this.operation = operation;
    left = call.argument(0).asNumber();
    right = call.argument(1).asNumber();
    List<Indicator> sides =
        List.of(call.seriesArgument(0, ValueType.NUMBER), call.seriesArgument(1, ValueType.NUMBER));
    series = new RisingEdge(call.label(), new ElementwiseSeries(call.label(), operation, sides));
  }

  @Override
  Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return true;
  }

  @Override
  BoundTerm bind(Scope scope) {
    return new Crossed(scope, scope.comparisons().size());
  }

  /**
   * Binds one side as of the previous candle. It reads that side's series, since evaluating the
   * side again would double the work at each nested crossing.
   */
  private static BoundTerm earlier(Term side, Scope scope) {
    Constant constant = side.constant();
    return constant != null
        ? constant
        : scope.back(1).read(requireNonNull(side.series()), side.text());
  }

  private final class Crossed extends ReportedComparison {
    private final BoundTerm a;
    private final BoundTerm b;
    private final BoundTerm earlierA;
    private final BoundTerm earlierB;
    private final Sides sides;
    private final Sides earlierSides;
    private double beforeA;
    private double beforeB;
    private double latestA;
    private double latestB;

    Crossed(Scope scope, int place) {
      super(text(), scope.comparisons(), place);
      a = scope.bind(left);
      b = scope.bind(right);
      earlierA = earlier(left, scope);
      earlierB = earlier(right, scope);
      sides = new Sides(a, b);
      earlierSides = new Sides(earlierA, earlierB);
    }

    /**
     * Evaluates the crossing. The previous candle is read first, so that an error about too little
     * history states the larger need.
     */
    @Override
    boolean holds(Cycle cycle) throws StepFailure {
      beforeA = earlierA.get(cycle);
      beforeB = earlierB.get(cycle);
      boolean held = operation.holds(Precision.compare(beforeA, beforeB));
      latestA = a.get(cycle);
      latestB = b.get(cycle);
      return recordResult(!held && operation.holds(Precision.compare(latestA, latestB)));
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      return Math.min(
          sides.sameOrderUntil(latestA, latestB, lookahead),
          earlierSides.sameOrderUntil(beforeA, beforeB, lookahead));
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
}
