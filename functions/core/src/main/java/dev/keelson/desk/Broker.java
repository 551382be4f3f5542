package dev.keelson.desk;

import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A program's own broker, which returns each order as it then stands.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public interface Broker {
  BigDecimal marketPrice(Side side, long time);

  Order prepare(Order pending);

  Order place(Order intent);

  Order cancel(Order open);

  default List<Order> cancel(List<Order> open) {
    return open.stream().map(this::cancel).toList();
  }

  default Optional<String> hindrance() {
    return Optional.empty();
  }

  default void rehearse(Order sale) {}

  default Optional<BigDecimal> sellable() {
    return Optional.empty();
  }

  default Optional<BigDecimal> largestMarketOrder(BigDecimal price) {
    return Optional.empty();
  }
}
