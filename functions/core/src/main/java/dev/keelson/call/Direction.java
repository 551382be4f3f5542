package dev.keelson.call;

import dev.keelson.text.Spelled;
import java.math.BigDecimal;

/** Which way a call expects the price to go. */
public enum Direction implements Spelled {
  LONG,
  SHORT;

  /** Returns the sign of the position: 1 for a long, and -1 for a short. */
  public int sign() {
    return this == LONG ? 1 : -1;
  }

  /**
   * Returns a positive number if a move between the two prices is a gain, and a negative one if it
   * is a loss.
   */
  int gain(BigDecimal from, BigDecimal to) {
    return this == LONG ? to.compareTo(from) : from.compareTo(to);
  }
}
