package dev.keelson.client;

import dev.keelson.ledger.Side;
import java.math.BigDecimal;

/**
 * The limit and stop prices that a market accepts, as multiples of its recent average price. An
 * order that is already resting stays, wherever the average goes.
 */
public record PriceBand(Range buy, Range sell) {
  /**
   * The lowest and the highest multiple, which are both allowed. An {@code up} of zero is no limit.
   */
  public record Range(BigDecimal down, BigDecimal up) {}

  public boolean contains(Side side, BigDecimal price, BigDecimal averagePrice) {
    Range range = side == Side.BUY ? buy : sell;
    return price.compareTo(averagePrice.multiply(range.down())) >= 0
        && (range.up().signum() == 0 || price.compareTo(averagePrice.multiply(range.up())) <= 0);
  }
}
