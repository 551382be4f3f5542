package dev.keelson.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.text.Spelled;
import java.math.BigDecimal;

/**
 * What trading costs, and what the market asks of an order.
 *
 * @param fee a share of each order's value
 * @param slippage a share of the price, by which a simulated market order does worse
 * @param borrowRate the share of a simulated short's value that it costs in a year
 */
public record Terms(
    BigDecimal fee,
    BigDecimal slippage,
    TradingRules rules,
    BigDecimal borrowRate,
    Intrabar intrabar) {
  public static final Terms DEFAULT =
      new Terms(new BigDecimal("0.001"), BigDecimal.ZERO, TradingRules.NONE);

  /** The rule for which exit fills when one candle reaches both the stop and a target. */
  public enum Intrabar implements Spelled {
    STOP_FIRST,
    /** The exit that the candle's assumed path reaches first fills. */
    PATH
  }

  /** A borrow rate or an intrabar rule that is null gets its default. */
  public Terms {
    borrowRate = requireNonNullElse(borrowRate, BigDecimal.ZERO);
    intrabar = requireNonNullElse(intrabar, Intrabar.STOP_FIRST);
  }

  public Terms(BigDecimal fee, BigDecimal slippage, TradingRules rules) {
    this(fee, slippage, rules, BigDecimal.ZERO, Intrabar.STOP_FIRST);
  }

  /** Terms whose only trading rule is a minimum order value. */
  public static Terms of(BigDecimal fee, BigDecimal slippage, BigDecimal minOrder) {
    return new Terms(
        fee,
        slippage,
        new TradingRules(TradingRules.NONE.step(), BigDecimal.ZERO, BigDecimal.ZERO, minOrder));
  }

  public Terms with(TradingRules market) {
    return new Terms(fee, slippage, market, borrowRate, intrabar);
  }

  /** Returns the cash that a buy of that quantity needs, its fee included. */
  public BigDecimal cost(BigDecimal quantity, BigDecimal price) {
    return withFee(quantity.multiply(price));
  }

  public BigDecimal withFee(BigDecimal value) {
    return fee.signum() == 0 ? value : value.multiply(BigDecimal.ONE.add(fee));
  }
}
