package dev.keelson.execution;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * Carries out one market's orders. A broker only answers with execution reports, and never touches
 * the account.
 */
public interface Broker {
  /** The price that a market order is expected to get. */
  BigDecimal marketPrice(Side side, long time);

  /**
   * Whether orders stay inside the process, so that nothing has to be saved before one is placed.
   */
  boolean isSimulated();

  /**
   * Gets a pending order ready to be saved and sent. The report says {@code UNKNOWN} if the order
   * can go out now, and otherwise {@code PENDING} with a note.
   */
  default ExecutionReport prepare(Order pending) {
    return ExecutionReport.of(pending, Order.Status.UNKNOWN);
  }

  /**
   * Sends an order, once. The report says {@code PENDING} if the order certainly did not go out and
   * may be sent later, and {@code REJECTED} if the exchange understood and refused it.
   */
  ExecutionReport place(Order order);

  /**
   * Cancels orders, and returns a report for each, in the same order. An order that may still trade
   * afterwards is not known to be cancelled.
   */
  List<ExecutionReport> cancel(List<Order> orders);

  /** Why no order can be sent now, if the broker knows that without trying. */
  default Optional<String> blockedReason() {
    return Optional.empty();
  }

  /**
   * Has the exchange validate a closing order, before resting exits are cancelled for it. Whatever
   * would stop that order, or a new stop, is the {@link #blockedReason} from then on.
   */
  default void validate(Order closing) {}

  /** The largest quantity of one market order at that price, if the market has a limit. */
  default Optional<BigDecimal> maxMarketQuantity(BigDecimal price) {
    return Optional.empty();
  }
}
