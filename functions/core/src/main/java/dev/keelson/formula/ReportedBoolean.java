package dev.keelson.formula;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;

/**
 * A boolean operand that is no comparison, such as a candle pattern. It keeps its result for the
 * cycle's report, which would otherwise not show why a formula refused.
 */
final class ReportedBoolean extends BoundTerm {
  private final String text;
  private final BoundTerm value;
  private boolean evaluated;
  private boolean result;

  ReportedBoolean(String text, BoundTerm value) {
    this.text = text;
    this.value = value;
  }

  @Override
  double get(Cycle cycle) throws StepFailure {
    return holds(cycle) ? 1 : 0;
  }

  @Override
  boolean holds(Cycle cycle) throws StepFailure {
    result = value.holds(cycle);
    evaluated = true;
    return result;
  }

  @Override
  public long unchangedUntil(Lookahead lookahead) {
    return value.unchangedUntil(lookahead);
  }

  void reset() {
    evaluated = false;
  }

  void addTo(ObjectNode report) {
    if (evaluated) {
      report.withArrayProperty("booleans").addObject().put("text", text).put("result", result);
    }
  }
}
