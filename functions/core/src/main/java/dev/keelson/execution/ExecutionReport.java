package dev.keelson.execution;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Placement;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a broker says about one order. It has only what a broker can know, so a broker cannot change
 * an order's purpose, or undo a request to cancel it.
 *
 * @param quantity the order's quantity as the broker has it, which an amendment changes
 * @param price its limit or trigger as the broker has it
 * @param fill all that the order has traded so far
 * @param placement the order's state at the exchange. Null for a simulated order
 * @param filledAt when the order traded. Null if the broker does not know
 * @param sequence from 1, the place of a simulated fill among those inside one candle. Otherwise 0
 */
public record ExecutionReport(
    Order.Status status,
    BigDecimal quantity,
    BigDecimal price,
    Fill fill,
    @Nullable Placement placement,
    @Nullable Long filledAt,
    int sequence) {
  /** A report that the order is as this copy of it says. */
  public static ExecutionReport of(Order order) {
    return of(order, order.status());
  }

  /** A report that only the order's status has changed. */
  public static ExecutionReport of(Order order, Order.Status status) {
    return new ExecutionReport(
        status, order.quantity(), order.price(), order.fill(), order.placement(), null, 0);
  }

  /** The order with this report's news. */
  public Order applyTo(Order order) {
    return new Order(
        order.symbol(),
        order.origin(),
        order.number(),
        order.side(),
        order.kind(),
        quantity,
        price,
        status,
        fill,
        placement,
        order.purpose(),
        filledAt == null ? order.timing() : order.timing().filled(filledAt, sequence),
        order.refusal());
  }
}
