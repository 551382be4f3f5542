package dev.keelson.history;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.account.AccountEvent;
import dev.keelson.account.Posting;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.OrderSource;
import dev.keelson.ledger.Timing;
import dev.keelson.market.Symbol;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A change of one position: all that an order traded, or an adjustment.
 *
 * @param time that of the first cycle which can know of it
 * @param quantity negative for a sale, and without what a fee took of it
 * @param cash the change of the balance, the fee included. An adjustment counts as a trade at its
 *     price
 * @param fee in the quote asset
 * @param order null for an adjustment
 */
public record Transaction(
    long time,
    Symbol symbol,
    BigDecimal quantity,
    BigDecimal cash,
    BigDecimal fee,
    @Nullable Order order) {
  /** The transaction of a posting, if that changed a position. */
  public static Optional<Transaction> of(Posting posting) {
    if (posting.event() instanceof AccountEvent.OrderFilled filled) {
      Order order = filled.order();
      return Optional.of(
          new Transaction(
              knownAt(order),
              order.symbol(),
              posting.quantity(),
              posting.cash(),
              posting.fee(),
              order));
    }
    if (posting.event() instanceof AccountEvent.PositionAdjusted adjusted
        && posting.quantity().signum() != 0) {
      BigDecimal cash = posting.quantity().multiply(adjusted.price()).negate();
      return Optional.of(
          new Transaction(
              adjusted.time() + 1, adjusted.symbol(), posting.quantity(), cash, ZERO, null));
    }
    return Optional.empty();
  }

  /**
   * The time of the first cycle that can know how an order ended. A cycle's exits trade before its
   * strategies decide, and the strategies' own orders after.
   */
  public static long knownAt(Order order) {
    Timing timing = order.timing();
    long placed = order.origin().time() + (isByStrategy(order) ? 1 : 0);
    if (timing.filledAt() == null) {
      return Math.max(placed, requireNonNullElse(timing.cancelAt(), placed));
    }
    return Math.max(
        placed,
        timing.turn() > 0 ? timing.filledAt() + 1 : Times.floor(timing.filledAt(), Times.MINUTE));
  }

  /** Whether a strategy's outcome placed the order, and not an exit, a liquidation or a person. */
  public static boolean isByStrategy(Order order) {
    OrderSource source = order.purpose().source();
    return source instanceof OrderSource.Strategy || source instanceof OrderSource.Call;
  }

  /** Whether it is the fill of a limit order or a stop order. */
  public boolean wasResting() {
    return order != null && order.kind() != Order.Kind.MARKET;
  }

  /** The price before the fee. */
  public BigDecimal price() {
    return cash.add(fee).negate().divide(quantity, MathContext.DECIMAL64);
  }

  /** What the transaction has earned once the market is at that price. */
  public BigDecimal worth(BigDecimal price) {
    return quantity.multiply(price).add(cash);
  }

  public Transaction plus(Transaction part) {
    return new Transaction(
        time, symbol, quantity.add(part.quantity), cash.add(part.cash), fee.add(part.fee), order);
  }
}
