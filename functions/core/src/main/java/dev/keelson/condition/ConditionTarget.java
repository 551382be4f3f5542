package dev.keelson.condition;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.lookahead.CrossingSearch;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.lookahead.Skippable;
import dev.keelson.step.Cycle;
import dev.keelson.step.Line;
import dev.keelson.step.StepFailure;
import java.math.BigDecimal;

/**
 * What a condition compares a value with. The target is computed in doubles, and in exact decimals
 * only for a report or when the two are nearly equal.
 */
interface ConditionTarget extends Skippable {
  /** Reads the target in this cycle. The other methods describe the target that was read last. */
  double resolve(Cycle cycle) throws StepFailure;

  /** Returns the size of the number that the target came from, which bounds its rounding error. */
  double magnitude();

  BigDecimal exact();

  @Override
  default long unchangedUntil(Lookahead lookahead) {
    return lookahead.time();
  }

  /** Until when the line stays on its side of this target. */
  default long sameSideUntil(Line line, CrossingSearch search, Lookahead lookahead) {
    return lookahead.time();
  }

  /** Adds the report's properties between {@code type} and {@code result}. */
  default void explain(ObjectNode report) {}
}
