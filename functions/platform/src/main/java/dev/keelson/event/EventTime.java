package dev.keelson.event;

import dev.keelson.text.Times;

/** Decides whether an event's own time, or the clock, says which cycle is due. */
public final class EventTime {
  /** The schedule fires anywhere in its minute, so work on it may spill into the next. */
  private static final long USUAL_DELAY = 2 * Times.MINUTE;

  private static final long CLOCK_SKEW = 5_000;

  private EventTime() {}

  /**
   * Returns the event's time if it is recent, and otherwise the clock's. A long-delayed event must
   * not trade on an old candle.
   */
  public static long trusted(long eventTime, long now) {
    return eventTime >= now - USUAL_DELAY && eventTime <= now + CLOCK_SKEW ? eventTime : now;
  }

  /**
   * Returns whether a stored time is so far in the future that the clock must have been ahead when
   * it was stored. No claim lasts that long.
   */
  public static boolean isAhead(long storedTime, long now) {
    return storedTime > now + USUAL_DELAY;
  }
}
