package dev.keelson.exits;

import dev.keelson.text.Decimals;
import java.math.BigDecimal;

/**
 * The level of a stop or a target: a price, or a percentage from the entry price. For a trailing
 * stop, it is a distance or a percentage from the best price.
 */
public record Level(BigDecimal value, boolean percent) {
  public Level {
    value = value.stripTrailingZeros();
  }

  /**
   * Returns the level as a price. A percentage is counted upward from the base if the direction is
   * 1, and downward if it is -1.
   */
  public BigDecimal price(BigDecimal base, int direction) {
    return percent ? offsetFrom(base, direction) : value;
  }

  String text() {
    return Decimals.plain(value) + (percent ? "%" : "");
  }

  BigDecimal offsetFrom(BigDecimal base, int direction) {
    BigDecimal distance = percent ? base.multiply(value).movePointLeft(2) : value;
    return direction > 0 ? base.add(distance) : base.subtract(distance);
  }
}
