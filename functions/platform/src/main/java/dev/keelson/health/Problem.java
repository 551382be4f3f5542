package dev.keelson.health;

import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong with a run.
 *
 * @param subject the strategy or the order that it is about
 * @param symbol the symbol that it is about, or null if it is about the whole run
 * @param step what placed the order. Its next try is a new order, but no new problem
 */
public record Problem(
    Kind kind, String subject, String text, @Nullable Symbol symbol, @Nullable String step) {
  public Problem(Kind kind, String subject, String text, @Nullable Symbol symbol) {
    this(kind, subject, text, symbol, null);
  }

  public Problem(Kind kind, String subject, String text) {
    this(kind, subject, text, null);
  }

  /** From the most pressing to the least. */
  public enum Kind implements Spelled {
    /** A loss is not being ended as it should be. */
    STOP,
    /** The latest attempt at a cycle failed. */
    CYCLE,
    /** An order was rejected, has not gone out, or is not where it should be. */
    ORDER,
    OUTCOME,
    TOOL
  }

  /** Whether money is at stake, so that it raises an alarm at once. */
  public boolean raisesAlarm() {
    return kind == Kind.STOP || kind == Kind.ORDER;
  }

  /** Whether this is the same problem as an earlier one, perhaps in other words. */
  public boolean continues(Problem earlier) {
    return kind == earlier.kind
        && (subject.equals(earlier.subject) || (step != null && step.equals(earlier.step)))
        && Objects.equals(symbol, earlier.symbol);
  }
}
