package dev.keelson.result;

import java.math.BigDecimal;

/**
 * What the statistics need of a filled order. A sweep keeps these, and lets the orders go.
 *
 * @param order its index among the run's orders
 * @param turn its place in the candle: 0 at the open, and then as the price met them
 * @param change what it added to the position, which is negative for a sale
 * @param paid what it took from the cash, with its fee
 */
record Deal(int order, int candle, int turn, BigDecimal change, double roughChange, double paid) {
  boolean isAfter(Deal other) {
    if (candle != other.candle) {
      return candle > other.candle;
    }
    return turn != other.turn ? turn > other.turn : order > other.order;
  }
}
