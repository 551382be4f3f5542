package dev.keelson.result;

import java.math.BigDecimal;

/**
 * What the statistics keep of a filled order. A sweep keeps these, and lets the orders go.
 *
 * @param order the order's index among the run's
 * @param sequence its place in the candle: 0 at the open, and then as the price met the orders
 * @param quantity the signed change of the position
 * @param exactCash the change of the cash, the fee included
 * @param cash the same as a double, which the equity curve reads
 * @param realizedPnl what the fill earned against the average cost, or NaN if it reduced nothing
 */
record FillRecord(
    int order,
    int candle,
    int sequence,
    BigDecimal quantity,
    BigDecimal exactCash,
    double cash,
    double realizedPnl) {

  boolean isAfter(FillRecord other) {
    if (candle != other.candle) {
      return candle > other.candle;
    }
    return sequence != other.sequence ? sequence > other.sequence : order > other.order;
  }
}
