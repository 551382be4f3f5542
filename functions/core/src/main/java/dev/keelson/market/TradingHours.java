package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.BitSet;

/**
 * When a market rests, as far as its candles show.
 *
 * @param night how long it rests each day. Zero if it does not
 * @param dayShift how long after midnight in UTC its day starts, so that no session is cut in two
 */
record TradingHours(long night, long dayShift, boolean closedOnWeekends) {
  /** A shorter pause may be an outage. */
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

  /** When the candle before the first would have opened. */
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

  /** When the candle after the last would open. A session as long as the one before it is over. */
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

  /** The furthest candle of this one's session, forwards (1) or backwards (-1). */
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

  /** The moment of a night that is nearest to midnight, as a time before or after it. */
  private static long nearestToMidnight(long start, long night) {
    long untilMidnight = Times.DAY - start - night;
    return untilMidnight <= 0 ? 0 : start <= untilMidnight ? start : -untilMidnight;
  }

  /** The parts of the day in which any candle was open. */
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

  /** Whether the candles span a Saturday's noon, and none is open at one. */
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
