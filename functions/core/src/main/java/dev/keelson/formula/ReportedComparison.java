package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;

/** A comparison or a crossing within one evaluator. It keeps both its sides for the report. */
abstract class ReportedComparison extends BoundTerm {
  private final String text;
  private boolean evaluated;
  private boolean result;

  /** It takes its place in the report before any check inside its operands does. */
  ReportedComparison(String text, List<ReportedComparison> checks, int index) {
    this.text = text;
    checks.add(index, this);
  }

  /** It ends with {@link #recordResult}. */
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
