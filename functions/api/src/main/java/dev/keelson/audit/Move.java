package dev.keelson.audit;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.exits.ExitReason;
import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Symbol;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change of one position: all that an order traded, or an adjustment.
 *
 * @param time that of the first cycle which can know of it
 * @param quantity negative for a sale, and without what a fee took of it
 * @param cash what it did to the balance, the fee included
 * @param fee in the quote asset. What was taken from the base asset counts at the order's price
 * @param order null for an adjustment
 */
record Move(
    long time,
    Symbol symbol,
    BigDecimal quantity,
    BigDecimal cash,
    BigDecimal fee,
    @Nullable Order order) {

  static Move of(Order order, Symbol symbol) {
    Fill fill = order.fill();
    return new Move(
        knownAt(order),
        symbol,
        order.side().signed(fill.quantity()).subtract(fill.baseFee()),
        fill.cash(order.side()),
        fill.fee().add(fill.baseFee().multiply(order.effectivePrice())),
        order);
  }

  /** A cycle's exits trade before its strategies decide, and their own orders after. */
  static long knownAt(Order order) {
    Timing timing = order.timing();
    long placed = order.origin().time() + (isExit(order) ? 0 : 1);
    if (timing.filledAt() == null) {
      return Math.max(placed, requireNonNullElse(timing.cancelAt(), placed));
    }
    return Math.max(
        placed,
        timing.turn() > 0 ? timing.filledAt() + 1 : Times.floor(timing.filledAt(), Times.MINUTE));
  }

  /** Whether the position's exits placed it, or a liquidation, rather than a strategy. */
  static boolean isExit(Order order) {
    return Stream.of(ExitReason.values())
        .anyMatch(reason -> reason.code().equals(order.origin().step()));
  }

  boolean rested() {
    return order != null && order.kind() != Order.Kind.MARKET;
  }

  /** Before the fee. */
  BigDecimal price() {
    return cash.add(fee).negate().divide(quantity, MathContext.DECIMAL64);
  }

  /** What it has earned once the price is this. */
  BigDecimal worth(BigDecimal price) {
    return quantity.multiply(price).add(cash);
  }

  Move plus(Move part) {
    return new Move(
        time, symbol, quantity.add(part.quantity), cash.add(part.cash), fee.add(part.fee), order);
  }
}
