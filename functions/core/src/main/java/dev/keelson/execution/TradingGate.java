package dev.keelson.execution;

import dev.keelson.ledger.Refusal;

/**
 * Whatever outside the run's account can stop an order, such as a halt. It is asked before each.
 */
@FunctionalInterface
public interface TradingGate {
  TradingGate OPEN = () -> {};

  void check() throws Refusal;

  default boolean isOpen() {
    try {
      check();
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }
}
