package dev.keelson.execution;

import dev.keelson.ledger.Order;
import java.math.BigDecimal;
import java.util.Optional;

/** Finds out how one symbol's orders and exits have met the market: on an exchange, or on paper. */
public interface OrderMonitor {
  /** Books what has happened by now. It throws {@code Unavailable} if it cannot find out. */
  void poll(OrderManager orders, long now);

  /** Makes the orders that rest on the exchange match the position's exits. */
  default void reconcileExits(OrderManager orders) {}

  /**
   * How much a closing order may take, if the exchange account limits that.
   *
   * @param expected how much of the position no other order claims
   */
  default Optional<BigDecimal> closableQuantity(Order closing, BigDecimal expected) {
    return Optional.empty();
  }
}
