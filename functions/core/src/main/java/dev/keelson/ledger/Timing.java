package dev.keelson.ledger;

import org.jspecify.annotations.Nullable;

/**
 * The times in an order's life. They can differ from its origin's time, which only names the cycle.
 *
 * @param sentAt when its latest request went out, if one may have
 * @param filledAt when it was last seen to trade. In a backtest, the open time of that candle
 * @param turn the place of a simulated fill among those inside one candle, from 1. Otherwise 0
 * @param cancelAt the time from which the run tries to cancel the order, if there is one
 */
public record Timing(
    long decidedAt,
    @Nullable Long sentAt,
    @Nullable Long filledAt,
    int turn,
    @Nullable Long cancelAt) {
  public static Timing decided(long time) {
    return new Timing(time, null, null, 0, null);
  }

  public Timing sent(@Nullable Long time) {
    return new Timing(decidedAt, time, filledAt, turn, cancelAt);
  }

  public Timing filled(long time) {
    return filled(time, 0);
  }

  public Timing filled(long candle, int turnInCandle) {
    return new Timing(decidedAt, sentAt, candle, turnInCandle, cancelAt);
  }

  public Timing cancelledFrom(long time) {
    return new Timing(decidedAt, sentAt, filledAt, turn, time);
  }

  public boolean isOver(long now) {
    return cancelAt != null && cancelAt <= now;
  }
}
