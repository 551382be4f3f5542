package dev.keelson.step;

import dev.keelson.ledger.Refusal.Reason;
import dev.keelson.market.Symbol;
import dev.keelson.text.Spelled;
import org.jspecify.annotations.Nullable;

/**
 * A step that failed in a cycle, at any depth.
 *
 * @param path of the step, or empty if the strategy could not run its tools
 * @param refusal null unless it is an order that was refused
 */
public record Failure(
    String strategy,
    Symbol symbol,
    Stage stage,
    String path,
    @Nullable Reason refusal,
    String message) {
  /** What failed. */
  public enum Stage implements Spelled {
    TOOL,
    OUTCOME,
    /** The order of a stop-loss. */
    STOP
  }

  /** The code by which programs tell failures apart. */
  public String code() {
    return refusal == null ? "failed" : refusal.code();
  }
}
