package dev.keelson.account;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Something that changes an account's cash, positions or reservations. */
public sealed interface AccountEvent {
  /** An event that brings news of an order. The order is as it stands afterwards. */
  sealed interface OrderEvent extends AccountEvent {
    Order order();
  }

  /** An order was placed, changed or ended without trading, so its reservation changes. */
  record OrderUpdated(Order order) implements OrderEvent {}

  /**
   * An order traded.
   *
   * @param fill what it traded since the account last heard of it
   */
  record OrderFilled(Order order, Fill fill) implements OrderEvent {
    /** When the order traded. */
    public long time() {
      return requireNonNullElse(order.timing().filledAt(), order.origin().time());
    }

    /** Whether the order had not traded before. */
    public boolean isFirstFill() {
      return fill.quantity().compareTo(order.fill().quantity()) == 0;
    }
  }

  /** An order's fee was reported after its fill, or was corrected. */
  record FeeCharged(Order order, BigDecimal fee, BigDecimal baseFee) implements OrderEvent {}

  /** A simulated short owes more interest. */
  record InterestAccrued(Symbol symbol, BigDecimal amount) implements AccountEvent {}

  /** A person set the cash balance. */
  record CashAdjusted(BigDecimal balance) implements AccountEvent {}

  /**
   * A person set a position's quantity or its entry price. What is null stays as it is.
   *
   * @param price at which the coins that come or go are valued
   */
  record PositionAdjusted(
      Symbol symbol,
      @Nullable BigDecimal quantity,
      @Nullable BigDecimal entryPrice,
      BigDecimal price,
      long time)
      implements AccountEvent {
    /** The {@code reason} of a trade that an adjustment closed. */
    public static final String REASON = "adjusted";

    /** Whether setting that quantity starts a new trade, in place of this position. */
    public static boolean opens(@Nullable BigDecimal quantity, Position position) {
      return quantity != null
          && quantity.signum() != 0
          && (!position.isOpen() || quantity.signum() != position.direction());
    }
  }

  /** The event that takes an order from the state that the account knows, if any, to this one. */
  static OrderEvent between(@Nullable Order known, Order order) {
    Fill news = known == null ? order.fill() : order.fill().since(known.fill());
    if (news.quantity().signum() > 0) {
      return new OrderFilled(order, news);
    }
    BigDecimal cash = news.cash(order.side());
    return cash.signum() == 0 && news.baseFee().signum() == 0
        ? new OrderUpdated(order)
        : new FeeCharged(order, cash.negate(), news.baseFee());
  }
}
