package dev.keelson.desk;

import dev.keelson.ledger.Refusal;

/**
 * Whatever outside the run's account can stop an order.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
@FunctionalInterface
public interface Gate {
  Gate OPEN = () -> {};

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
