package dev.keelson.formula;

import dev.keelson.indicator.Indicator;
import dev.keelson.lookahead.Lookahead;
import dev.keelson.step.Cycle;
import dev.keelson.step.StepFailure;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number that is known only in the current cycle, such as the position. It has no history, so it
 * cannot be an indicator's source.
 */
final class RuntimeVariable extends Term {
  /** Reads the variable's value in a cycle. */
  @FunctionalInterface
  interface Source {
    BigDecimal in(Cycle cycle) throws StepFailure;
  }

  /** What a number changes with, apart from the fills of its own symbol. */
  enum Change {
    /** Only with whether the position is large enough to count. */
    POSITION,
    /** With the price or the time, while there is a position. */
    WHILE_HELD,
    CASH,
    ANYTHING
  }

  private final Source source;
  private final Change change;

  RuntimeVariable(String text, Source source) {
    this(text, source, Change.ANYTHING);
  }

  RuntimeVariable(String text, Source source, Change change) {
    super(text, ValueType.NUMBER, List.of());
    this.source = source;
    this.change = change;
  }

  @Override
  @Nullable Indicator series() {
    return null;
  }

  @Override
  BoundTerm bind(Scope scope) {

    return new BoundTerm() {
      @Override
      double get(Cycle cycle) throws StepFailure {
        return Decimals.toDouble(source.in(cycle));
      }

      @Override
      public long unchangedUntil(Lookahead lookahead) {
        return switch (change) {
          case POSITION -> lookahead.positionUnchangedUntil();
          case WHILE_HELD ->
              lookahead.account().position().direction() == 0 ? Long.MAX_VALUE : lookahead.time();
          case CASH -> lookahead.cashUnchangedUntil();
          case ANYTHING -> lookahead.time();
        };
      }

      @Override
      boolean isExact() {
        return true;
      }

      @Override
      BigDecimal decimal(Cycle cycle) throws StepFailure {
        return source.in(cycle);
      }
    };
  }
}
