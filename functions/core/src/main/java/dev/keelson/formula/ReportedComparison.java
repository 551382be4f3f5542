package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/**
 * A comparison or crossing that is bound to one evaluator. It keeps the values of both sides for
 * the cycle's report.
 */
abstract class ReportedComparison extends BoundTerm {
  private final String text;
  private boolean evaluated;
  private boolean result;

  /**
   * Inserts this comparison into the report's list at that index, ahead of the comparisons within
   * its operands.
   */
  ReportedComparison(String text, List<ReportedComparison> checks, int index) {
    this.text = text;
    checks.add(index, this);
  }

  /** Evaluates the comparison. An implementation must return through {@link #recordResult}. */
  @Override
  abstract boolean holds(Cycle cycle) throws StepFailure;

  abstract BigDecimal left();

  abstract BigDecimal right();

  @Override
  final double get(Cycle cycle) throws StepFailure {
    return holds(cycle) ? 1 : 0;
  }

  final boolean recordResult(boolean newResult) {
    result = newResult;
    evaluated = true;
    return newResult;
  }

  final void reset() {
    evaluated = false;
  }

  final void addTo(ArrayNode report) {
    if (evaluated) {
      report
          .addObject()
          .put("text", text)
          .put("left", Decimals.plain(left()))
          .put("right", Decimals.plain(right()))
          .put("result", result);
    }
  }
}
