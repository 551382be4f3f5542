package dev.keelson.ledger;

import dev.keelson.exits.Lots;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A market's lot size, tick and minimum order. A tick or a minimum of zero sets no limit.
 *
 * @param step the lot size, of which quantities are a multiple
 * @param tick the amount of which limit and stop prices are a multiple
 * @param minValue in the quote asset
 */
public record TradingRules(
    BigDecimal step, BigDecimal tick, BigDecimal minQuantity, BigDecimal minValue) implements Lots {
  public static final TradingRules NONE =
      new TradingRules(new BigDecimal("1e-8"), BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

  /** A safe bound on the relative error of a quotient of three decimals in doubles. */
  private static final double ERROR = 1e-14;

  public TradingRules {
    step = step.stripTrailingZeros();
    tick = tick.stripTrailingZeros();
  }

  /** The amount over the divisor, rounded down to a step. */
  public BigDecimal quantity(BigDecimal amount, BigDecimal divisor) {
    // A long division is slow, and doubles give the whole part unless it is a close call.
    double steps =
        Decimals.toDouble(amount) / (Decimals.toDouble(divisor) * Decimals.toDouble(step));
    double whole = Math.floor(steps * (1 - ERROR));
    return steps > 0 && steps < 1 / ERROR && whole == Math.floor(steps * (1 + ERROR))
        ? BigDecimal.valueOf((long) whole).multiply(step)
        : amount.divide(divisor.multiply(step), 0, RoundingMode.DOWN).multiply(step);
  }

  @Override
  public BigDecimal whole(BigDecimal quantity) {
    return step.precision() == 1 && step.scaleByPowerOfTen(step.scale()).intValue() == 1
        ? quantity.setScale(step.scale(), RoundingMode.DOWN)
        : quantity(quantity, BigDecimal.ONE);
  }

  /** Rounds a limit price to the tick, in the direction that is no worse for the trader. */
  public BigDecimal limit(Side side, BigDecimal price) {
    return onTick(price, -side.sign());
  }

  @Override
  public BigDecimal onTick(BigDecimal price, int direction) {
    return tick.signum() == 0
        ? price
        : price.divide(tick, 0, direction < 0 ? RoundingMode.DOWN : RoundingMode.UP).multiply(tick);
  }

  @Override
  public boolean allow(BigDecimal quantity, BigDecimal price) {
    return quantity.signum() > 0
        && quantity.compareTo(minQuantity) >= 0
        && (minValue.signum() == 0 || quantity.multiply(price).compareTo(minValue) >= 0);
  }
}
