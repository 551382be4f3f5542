package dev.keelson.market;

import dev.keelson.text.Decimals;
import java.math.BigDecimal;

/**
 * The distance from the bid to the ask, which candles do not record.
 *
 * @param share the spread as a share of the traded price, which lies halfway between bid and ask
 */
public record Spread(BigDecimal share) {
  public static final Spread NONE = new Spread(BigDecimal.ZERO);

  private static final BigDecimal HALF = new BigDecimal("0.5");

  public boolean isNone() {
    return share.signum() == 0;
  }

  double ask(double price) {
    return isNone() ? price : moved(price, 1);
  }

  double bid(double price) {
    return isNone() ? price : moved(price, -1);
  }

  /** Returns the ask for a traded price if the direction is 1, and the bid if it is -1. */
  public BigDecimal beside(BigDecimal price, int direction) {
    return isNone()
        ? price
        : price.multiply(BigDecimal.ONE.add(share.multiply(direction > 0 ? HALF : HALF.negate())));
  }

  /**
   * Applies the spread in decimals, so that a price of 100 gives 100.05 and not 100.04999999999998.
   */
  private double moved(double price, int direction) {
    return beside(Decimals.of(price), direction).doubleValue();
  }
}
