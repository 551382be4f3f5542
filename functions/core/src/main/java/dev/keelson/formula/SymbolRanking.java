package dev.keelson.formula;

import dev.keelson.indicator.Precision;
import dev.keelson.market.Unavailable;
import dev.keelson.step.Cycle;
import dev.keelson.step.OnOtherSymbol;
import dev.keelson.step.StepFailure;
import dev.keelson.step.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ranks the run's symbols by a number. The ranking is computed once, and shared by all the symbols
 * that ask for their rank.
 */
final class SymbolRanking {
  private final List<Workspace> workspaces;
  private final BoundTerm[] bound;
  private final double[] values;
  private final int[] ranks;
  private final int[] order;
  private final boolean dependsOnCandlesOnly;
  private long time = Long.MIN_VALUE;
  private long turn;
  private long eventCount;

  SymbolRanking(Term term, Scope scope) {
    workspaces = scope.binding().workspaces().all();
    bound =
        workspaces.stream()
            .map(symbol -> scope.in(symbol).unreported().bind(term))
            .toArray(BoundTerm[]::new);
    values = new double[bound.length];
    ranks = new int[bound.length];
    order = IntStream.range(0, bound.length).toArray();
    dependsOnCandlesOnly = term.series() != null;
  }

  /**
   * Returns the rank of the symbol at that index. A symbol on which the number has no value is not
   * ranked, and fails here.
   */
  int rank(int symbol, Cycle cycle) throws StepFailure {
    if (time != cycle.time() || (!dependsOnCandlesOnly && hasStateChanged(cycle))) {
      refresh(cycle);
    }
    if (Double.isNaN(values[symbol])) {
      bound[symbol].get(cycle);
      throw new StepFailure("the symbol had no value when the others were ranked");
    }
    return ranks[symbol];
  }

  /**
   * Returns whether the ranking may be out of date within this cycle. Each order changes the
   * account, and each strategy may change the context.
   */
  private boolean hasStateChanged(Cycle cycle) {
    return turn != turns() || eventCount != cycle.account().eventCount();
  }

  private long turns() {
    return workspaces.stream().mapToLong(symbol -> symbol.cycle().turns()).sum();
  }

  private void refresh(Cycle cycle) {
    time = cycle.time();
    turn = dependsOnCandlesOnly ? 0 : turns();
    eventCount = cycle.account().eventCount();
    Arrays.setAll(values, this::valueOn);
    sortByValue();
    int next = 1;
    for (int symbol : order) {
      ranks[symbol] = next;
      next += workspaces.get(symbol).member().removed() ? 0 : 1;
    }
  }

  /** Sorts the symbols by insertion, since few ranks change from one cycle to the next. */
  private void sortByValue() {
    for (int i = 1; i < order.length; i++) {
      int symbol = order[i];
      int to = i;
      for (; to > 0 && compare(symbol, order[to - 1]) < 0; to--) {
        order[to] = order[to - 1];
      }
      order[to] = symbol;
    }
  }

  /**
   * Orders two symbols, the higher value first and those without a value last. Values that are
   * equal to twelve digits keep the order of the run's symbols.
   */
  private int compare(int a, int b) {
    int byValue =
        Double.isNaN(values[a]) || Double.isNaN(values[b])
            ? Double.compare(values[a], values[b])
            : Precision.compare(values[b], values[a]);
    return byValue != 0 ? byValue : Integer.compare(a, b);
  }

  private double valueOn(int symbol) {
    try {
      return OnOtherSymbol.evaluate(workspaces.get(symbol).cycle(), bound[symbol]::get);
    } catch (StepFailure | Unavailable none) {
      return Double.NaN;
    }
  }
}
