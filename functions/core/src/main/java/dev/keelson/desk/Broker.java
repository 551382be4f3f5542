package dev.keelson.desk;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Where one market's orders are carried out. Each call gives the order as it then stands. */
public interface Broker {
  /** The price that a market order is expected to get. */
  BigDecimal marketPrice(Side side, long time);

  /**
   * The last step before a pending order is saved and sent. It gives it as unknown, or as still
   * pending, with a note, if it cannot be sent now.
   */
  Order prepare(Order pending);

  /**
   * Sends a saved intent, once. It is pending again if it certainly did not go out and may later,
   * and rejected if the exchange understood and refused it.
   */
  Order place(Order intent);

  /** If the order may still trade afterwards, the cancel is not known to have worked. */
  Order cancel(Order open);

  /** Gives them in the same order. An exchange is asked less often than for each alone. */
  default List<Order> cancel(List<Order> open) {
    return open.stream().map(this::cancel).toList();
  }

  /**
   * Why no order can be sent now, if that is known without trying. Nothing is then cancelled for
   * one.
   */
  default Optional<String> hindrance() {
    return Optional.empty();
  }

  /**
   * Comes before resting exits are cancelled for this sale. What it finds in the way of the sale or
   * of a new stop is a {@link #hindrance} from then on.
   */
  default void rehearse(Order sale) {}

  /** How much of the base asset the account can sell now, if that can be found out. */
  default Optional<BigDecimal> sellable() {
    return Optional.empty();
  }

  /** The most that one market order may be for at this price, if there is a limit. */
  default Optional<BigDecimal> largestMarketOrder(BigDecimal price) {
    return Optional.empty();
  }
}
