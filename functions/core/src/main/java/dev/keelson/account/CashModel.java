package dev.keelson.account;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import dev.keelson.ledger.Fill;
import dev.keelson.ledger.Side;
import java.math.BigDecimal;
import java.util.function.Supplier;

/**
 * The account model of a spot market, where a fill moves its whole value in cash.
 *
 * <p>There is no leverage, so the positions' values together stay within the equity. A simulated
 * short therefore ties up the proceeds of its sale, and as much again.
 */
final class CashModel implements AccountModel {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  @Override
  public BigDecimal settle(Side side, Fill fill) {
    return fill.cash(side);
  }

  @Override
  public BigDecimal value(Position position, BigDecimal price) {
    return position.quantity().multiply(price).subtract(position.interest());
  }

  @Override
  public BigDecimal requiredCash(BigDecimal orderValue, BigDecimal feeRate) {
    return feeRate.signum() == 0 ? orderValue : orderValue.multiply(ONE.add(feeRate));
  }

  @Override
  public BigDecimal collateral(Position position, Supplier<BigDecimal> price) {
    return position.isShort()
        ? position.size().multiply(price.get()).multiply(TWO).add(position.interest())
        : ZERO;
  }

  @Override
  public BigDecimal freedByReversal(BigDecimal closedValue) {
    return closedValue.multiply(TWO);
  }
}
