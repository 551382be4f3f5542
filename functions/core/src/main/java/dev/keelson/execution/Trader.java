package dev.keelson.execution;

import dev.keelson.exits.Exits;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Origin;
import dev.keelson.ledger.Refusal;
import java.util.List;
import java.util.Optional;

/** All that a step can do to one symbol's orders and exits. */
public interface Trader {
  /**
   * Sizes an order, checks it against the risk limits, and sends it. An order that cannot go out
   * now is pending. There is no order if the position is already where the request wants it.
   */
  Optional<Order> submit(OrderRequest request) throws Refusal;

  /** Submits several entries. Either all of them pass the risk limits and are saved, or none is. */
  List<Order> submitEntries(List<OrderRequest> requests) throws Refusal;

  /**
   * Cancels orders, and returns them as they stand. A cancel that fails is repeated each minute.
   */
  List<Order> cancel(List<Order> orders) throws Refusal;

  /** Changes the fields of the open position's exits that the change names. */
  void changeExits(Exits change);

  /** Closes the position at the market, and also whatever its remaining entry orders still open. */
  void closePosition();

  /** The order that an interrupted attempt at this cycle placed for that step, as it now stands. */
  Optional<Order> placedBy(Origin origin);
}
