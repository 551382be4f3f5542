package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.BitSet;

/**
 * A market's daily session and weekend closure, as inferred from its candles.
 *
 * @param night how long the market is closed each day. Zero if it trades around the clock
 * @param dayShift how long after midnight in UTC its day starts, so that no session is cut in two
 */
record TradingHours(long night, long dayShift, boolean closedOnWeekends) {
  /** The shortest daily pause that counts as a closure. A shorter one may be an outage. */
  private static final long SHORTEST_NIGHT = 6 * Times.HOUR;

  private static final long SLOT = 15 * Times.MINUTE;
  private static final int SLOTS = (int) (Times.DAY / SLOT);
  private static final long SATURDAY_NOON = 5 * Times.DAY + 12 * Times.HOUR;

  static TradingHours of(Candles candles) {
    boolean weekends = closedOnWeekends(candles);
    BitSet traded = tradedSlots(candles);
    int start = 0;
    int length = 0;
    for (int slot = traded.nextSetBit(0); slot >= 0; slot = traded.nextSetBit(slot + 1)) {
      int next = traded.nextSetBit(slot + 1);
      int idle = (next < 0 ? traded.nextSetBit(0) + SLOTS : next) - slot - 1;
      if (idle > length) {
        start = slot + 1;
        length = idle;
      }
    }
    long night = length * SLOT;
    if (night < SHORTEST_NIGHT || span(candles) <= Times.DAY) {
      return new TradingHours(0, 0, weekends);
    }
    return new TradingHours(night, nearestToMidnight(start * SLOT, night), weekends);
  }

  boolean hasSessions() {
    return night > 0 || closedOnWeekends;
  }

  /** Returns when the candle before the first would have opened. */
  long openBefore(Candles candles) {
    if (night > 0) {
      int last = sessionEnd(candles, 0, 1);
      int second = last + 1;
      if (second < candles.size()
          && length(candles, 0, last) >= length(candles, second, sessionEnd(candles, second, 1))) {
        return candles.openTime(last) - Times.DAY;
      }
    }
    return candles.openTime(0) - candles.interval().millis();
  }

  /**
   * Returns when the candle after the last would open. The last session counts as over if it is as
   * long as the one before.
   */
  long openAfter(Candles candles) {
    int last = candles.size() - 1;
    if (night > 0) {
      int first = sessionEnd(candles, last, -1);
      int before = first - 1;
      if (before >= 0
          && length(candles, first, last)
              >= length(candles, sessionEnd(candles, before, -1), before)) {
        return candles.openTime(first) + Times.DAY;
      }
    }
    return candles.closeTime(last);
  }

  /**
   * Returns the index of the last (direction 1) or first (direction -1) candle of this candle's
   * session.
   */
  private int sessionEnd(Candles candles, int from, int direction) {
    int end = from;
    for (int next = end + direction;
        next >= 0
            && next < candles.size()
            && Math.abs(candles.openTime(next) - candles.openTime(end)) <= night;
        next += direction) {
      end = next;
    }
    return end;
  }

  private static long length(Candles candles, int first, int last) {
    return candles.openTime(last) - candles.openTime(first);
  }

  private static long span(Candles candles) {
    return candles.closeTime(candles.size() - 1) - candles.openTime(0);
  }

  /**
   * Returns the moment of the daily closure that is nearest to midnight in UTC, as an offset from
   * midnight.
   */
  private static long nearestToMidnight(long start, long night) {
    long untilMidnight = Times.DAY - start - night;
    return untilMidnight <= 0 ? 0 : start <= untilMidnight ? start : -untilMidnight;
  }

  /** Returns the quarter hours of the day in which any candle was open. */
  private static BitSet tradedSlots(Candles candles) {
    BitSet traded = new BitSet(SLOTS);
    for (int i = 0; i < candles.size() && traded.nextClearBit(0) < SLOTS; i++) {
      long last = Math.floorDiv(candles.closeTime(i) - 1, SLOT);
      for (long slot = Math.floorDiv(candles.openTime(i), SLOT); slot <= last; slot++) {
        traded.set(Math.floorMod(slot, SLOTS));
      }
    }
    return traded;
  }

  /** Returns whether the candles span a Saturday's noon, and no candle is open at any such noon. */
  private static boolean closedOnWeekends(Candles candles) {
    boolean closed = false;
    for (int i = 0; i < candles.size(); ) {
      long noon =
          Times.floor(candles.openTime(i) - SATURDAY_NOON - 1, Times.WEEK)
              + Times.WEEK
              + SATURDAY_NOON;
      i = candles.closedAt(noon);
      if (i < candles.size()) {
        if (candles.openTime(i) <= noon) {
          return false;
        }
        closed = true;
      }
    }
    return closed;
  }
}
