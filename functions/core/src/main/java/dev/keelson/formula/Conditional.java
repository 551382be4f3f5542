package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.series.ConditionalSeries;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The term {@code c ? a : b}, to which {@code and}, {@code or} and {@code not} also compile. Only
 * the branch that is taken is evaluated.
 */
final class Conditional extends Term {
  private final Term condition;
  private final Term yes;
  private final Term no;
  private final @Nullable Constant constant;
  private final @Nullable Indicator series;
  private final boolean evaluatesOperands;

  Conditional(String text, Term condition, Term yes, Term no) {
    super(text, yes.type(), List.of(condition, yes, no));
    this.condition = condition;
    this.yes = yes;
    this.no = no;
    evaluatesOperands =
        condition.evaluatesOperands() || yes.evaluatesOperands() || no.evaluatesOperands();
    Constant known = condition.constant();
    if (known != null) {
      Term taken = known.asDouble() == 1 ? yes : no;
      constant = taken.constant();
      series = taken.series();
    } else {
      List<Indicator> all = allSeries(List.of(condition, yes, no));
      constant = null;
      series =
          all == null
              ? null
              : new ConditionalSeries(label(text), all.get(0), all.get(1), all.get(2));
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
    return evaluatesOperands;
  }

  @Override
  BoundTerm bind(Scope scope) {
    return new Chosen(
        scope.bindReported(condition), scope.bindReported(yes), scope.bindReported(no));
  }

  private static final class Chosen extends BoundTerm {
    private final BoundTerm condition;
    private final BoundTerm yes;
    private final BoundTerm no;
    private final boolean exact;
    private boolean tookYes;

    Chosen(BoundTerm condition, BoundTerm yes, BoundTerm no) {
      this.condition = condition;
      this.yes = yes;
      this.no = no;
      exact = yes.isExact() && no.isExact();
    }

    @Override
    double get(Cycle cycle) throws StepFailure {
      return choose(cycle) ? yes.get(cycle) : no.get(cycle);
    }

    @Override
    boolean holds(Cycle cycle) throws StepFailure {
      return choose(cycle) ? yes.holds(cycle) : no.holds(cycle);
    }

    @Override
    public long unchangedUntil(Lookahead lookahead) {
      return Math.min(
          condition.unchangedUntil(lookahead), (tookYes ? yes : no).unchangedUntil(lookahead));
    }

    @Override
    boolean isExact() {
      return exact;
    }

    @Override
    BigDecimal decimal(Cycle cycle) throws StepFailure {
      return (choose(cycle) ? yes : no).decimal(cycle);
    }

    @Override
    BigDecimal unrounded(Cycle cycle) throws StepFailure {
      return (choose(cycle) ? yes : no).unrounded(cycle);
    }

    private boolean choose(Cycle cycle) throws StepFailure {
      tookYes = condition.holds(cycle);
      return tookYes;
    }
  }
}
