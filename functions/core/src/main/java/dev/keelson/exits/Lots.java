package dev.keelson.exits;

import java.math.BigDecimal;

/** A market's lot size, tick and minimum order, as far as exits need them. */
public interface Lots {
  /** Rounds a quantity down to the lot size. */
  BigDecimal whole(BigDecimal quantity);

  /** Rounds a price to the tick: up if the direction is 1, and down if it is -1. */
  BigDecimal onTick(BigDecimal price, int direction);

  boolean allow(BigDecimal quantity, BigDecimal price);
}
