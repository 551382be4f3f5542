package dev.keelson.execution;

import static java.math.BigDecimal.ZERO;

import dev.keelson.ledger.Side;
import dev.keelson.ledger.Size;
import java.math.BigDecimal;

/** How much a request is for: a size of its own, or whatever reaches a target position. */
public sealed interface OrderAmount {
  /** The side of the order, if it is sized at that price. */
  Side side(AccountView account, BigDecimal price);

  /** A buy or a sale of some size. It never opens a short. */
  record Sized(Side side, Size size) implements OrderAmount {
    @Override
    public Side side(AccountView account, BigDecimal price) {
      return side;
    }
  }

  /**
   * The difference to a target position.
   *
   * @param amount negative for a short
   * @param ofEquity whether the amount is a percentage of the equity, and not a quantity
   * @param tolerance the percentage of the equity below which a difference is left alone
   */
  record TargetPosition(BigDecimal amount, boolean ofEquity, BigDecimal tolerance)
      implements OrderAmount {
    @Override
    public Side side(AccountView account, BigDecimal price) {
      int difference = quantity(account, price).compareTo(account.position().quantity());
      return (difference == 0 ? amount.signum() : difference) > 0 ? Side.BUY : Side.SELL;
    }

    BigDecimal quantity(AccountView account, BigDecimal price) {
      return ofEquity
          ? account.instrument().rules().quantity(share(amount, account), price)
          : amount;
    }

    /** Whether an order of that value is within the tolerance. */
    boolean tolerates(BigDecimal value, AccountView account) {
      return tolerance.signum() > 0 && value.compareTo(share(tolerance, account)) < 0;
    }

    private static BigDecimal share(BigDecimal percent, AccountView account) {
      return account.equityAtFillPrices().max(ZERO).multiply(percent).movePointLeft(2);
    }
  }
}
