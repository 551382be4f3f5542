package dev.keelson.paper;

import dev.keelson.exits.ExitPlan;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An open order or an exit that waits for a price.
 *
 * @param from candles that open before this time do not count for it
 * @param order null for an exit, which becomes an order only when it fills
 */
record Trigger(
    Side side,
    Order.Kind kind,
    BigDecimal price,
    long from,
    @Nullable Order order,
    ExitPlan.@Nullable Exit exit) {
  /** 1 if a rising price meets the trigger, and -1 if a falling one does. */
  int direction() {
    return kind == Order.Kind.STOP ? side.sign() : -side.sign();
  }

  /**
   * A limit has to be passed, and not just touched, since a real order may be last in the queue.
   */
  boolean isMetAt(BigDecimal traded) {
    int past = traded.compareTo(price) * direction();
    return kind == Order.Kind.STOP ? past >= 0 : past > 0;
  }

  boolean isTarget() {
    return exit != null && kind == Order.Kind.LIMIT;
  }
}
