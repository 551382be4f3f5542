package dev.keelson.account;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.function.Supplier;

/** The rules of one kind of market for what an order needs, and for how a fill settles. */
public interface AccountModel {
  /** The change of the cash balance from a fill, its fee included. */
  BigDecimal settle(Side side, Fill fill);

  /** What a position adds to the equity at that price. */
  BigDecimal value(Position position, BigDecimal price);

  /** The cash that an entry order of that value needs, its fee included. */
  BigDecimal requiredCash(BigDecimal orderValue, BigDecimal feeRate);

  /** The cash that a position keeps from being spent. The price is asked for only if it matters. */
  BigDecimal collateral(Position position, Supplier<BigDecimal> price);

  /** The buying power that a reversal gains by first closing a part of that value. */
  BigDecimal freedByReversal(BigDecimal closedValue);
}
