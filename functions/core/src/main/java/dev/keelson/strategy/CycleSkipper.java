package dev.keelson.strategy;

import dev.keelson.execution.ExecutionEngine;

/**
 * Lets a simulation leave out the parts of a cycle whose result it already knows. This is the
 * evaluator's only contact with skipping. The default methods skip nothing, as a live run does.
 */
public interface CycleSkipper {
  CycleSkipper NONE = new CycleSkipper() {};

  /** Polls the orders of all symbols. */
  default void poll(ExecutionEngine engine) {
    engine.poll();
  }

  /** Notes the prices and the equity, for the risk limits and the trailing tools. */
  default void markToMarket(ExecutionEngine engine) {
    engine.markToMarket();
  }

  /** Whether the turn at that index is left out of the cycle at that time. */
  default boolean skips(int turn, long time) {
    return false;
  }

  /** Hears that the tools of that turn have run, and that one has refused. */
  default void afterRefusal(int turn) {}

  /** Hears that the outcomes of that turn are about to run. */
  default void beforeOutcomes(int turn) {}
}
