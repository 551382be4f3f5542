package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.series.RankSeries;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Workspaces;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The term {@code rank(x)}: this symbol's rank among the run's symbols, where 1 has the highest x.
 */
final class Rank extends Term {
  private final Term inner;
  private final @Nullable Indicator series;

  Rank(BuiltinCall call) {
    super(call.text(), ValueType.NUMBER, call.terms());
    inner = call.argument(0).asNumber();
    Indicator ranked = inner.series();
    series = ranked == null ? null : new RankSeries(call.label(), ranked);
  }

  @Override
  @Nullable Indicator series() {
    return series;
  }

  @Override
  boolean evaluatesOperands() {
    return true;
  }

  @Override
  BoundTerm bind(Scope scope) {
    if (series != null && scope.offset() > 0) {
      return scope.read(series, text());
    }
    Workspaces workspaces = scope.binding().workspaces();
    Object key = List.of(this, scope.binding().interval(), scope.inOtherInterval());
    SymbolRanking standings =
        workspaces.shared(key, SymbolRanking.class, () -> new SymbolRanking(inner, scope));
    int own = workspaces.all().indexOf(scope.binding().workspace());
    return new BoundTerm() {
      @Override
      double get(Cycle cycle) throws StepFailure {
        return standings.rank(own, cycle);
      }

      @Override
      boolean isExact() {
        return true;
      }
    };
  }
}
