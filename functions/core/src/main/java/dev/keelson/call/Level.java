package dev.keelson.call;

import java.math.BigDecimal;

/**
 * A call's target or stop: a price, or a distance from the entry in percent. The value is above
 * zero.
 */
public record Level(BigDecimal value, boolean percent) {

  public Level {
    value = value.stripTrailingZeros();
  }

  static Level at(BigDecimal price) {
    return new Level(price, false);
  }

  @Override
  public String toString() {
    return value.toPlainString() + (percent ? "%" : "");
  }
}
