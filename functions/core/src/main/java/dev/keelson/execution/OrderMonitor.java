package dev.keelson.execution;

/** Finds out how one symbol's orders and exits have met the market: on an exchange, or on paper. */
public interface OrderMonitor {
  /** Books what has happened by now. It throws {@code Unavailable} if it cannot find out. */
  void poll(OrderManager orders, long now);

  /** Makes the orders that rest on the exchange match the position's exits. */
  default void reconcileExits(OrderManager orders) {}
}
