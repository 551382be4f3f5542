package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.Objects;

/**
 * The rising times at which candles close. Each is a base time plus one common offset, so that
 * regular candles can share their array of open times.
 */
final class CloseTimes {
  /** The most that a change of the clocks adds to a candle. */
  private static final long CLOCK_CHANGE = Times.HOUR;

  private final long[] baseTimes;
  private final long offset;

  /**
   * The distance between neighbouring times if it is constant, and otherwise 0. With it a time is
   * computed and not read, which spares a cache miss when a run skips candles.
   */
  private final long step;

  private final long first;

  private CloseTimes(long[] baseTimes, long offset) {
    this.baseTimes = baseTimes;
    this.offset = offset;
    first = baseTimes.length == 0 ? 0 : baseTimes[0] + offset;
    long between = baseTimes.length < 2 ? 0 : baseTimes[1] - baseTimes[0];
    for (int i = 2; i < baseTimes.length && between > 0; i++) {
      between = baseTimes[i] - baseTimes[i - 1] == between ? between : 0;
    }
    step = between;
  }

  static CloseTimes at(long[] times) {
    return new CloseTimes(times, 0);
  }

  /**
   * Returns the close times for these open times. A candle closes one interval after it opens. It
   * closes at the next open instead if that is sooner, or is later by no more than a clock change.
   */
  static CloseTimes of(long[] opens, Interval interval) {
    long length = interval.millis();
    long longest = length > CLOCK_CHANGE ? length + CLOCK_CHANGE : length;
    long[] baseTimes = opens;
    for (int i = 1; i < opens.length; i++) {
      long step = opens[i] - opens[i - 1];
      if (step != length && step <= longest) {
        baseTimes = baseTimes == opens ? opens.clone() : baseTimes;
        baseTimes[i - 1] = opens[i] - length;
      }
    }
    return new CloseTimes(baseTimes, length);
  }

  int size() {
    return baseTimes.length;
  }

  long at(int index) {
    return step > 0
        ? first + Objects.checkIndex(index, baseTimes.length) * step
        : baseTimes[index] + offset;
  }

  /** Returns the open time of the candle at this index, given the open times of all the candles. */
  long openOf(int index, long[] opens) {
    return baseTimes == opens ? at(index) - offset : opens[index];
  }

  boolean areSameAs(CloseTimes other) {
    return offset == other.offset && Arrays.equals(baseTimes, other.baseTimes);
  }

  /** Returns how many close times are not after this time. */
  int countUpTo(long time) {
    if (step > 0) {
      return time < first
          ? 0
          : time >= at(baseTimes.length - 1) ? baseTimes.length : (int) ((time - first) / step) + 1;
    }
    int found = Arrays.binarySearch(baseTimes, time - offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * Returns the same as {@link #countUpTo(long)}, faster when the answer is near the guess or no
   * gap lies between the two.
   */
  int countUpTo(long time, int guess) {
    if (step > 0) {
      long next = first + guess * step;
      if (guess > 0 && guess < baseTimes.length && time >= next - step && time < next + step) {
        return time < next ? guess : guess + 1;
      }
      return countUpTo(time);
    }
    long last = time - offset;
    int count = guess < baseTimes.length && baseTimes[guess] <= last ? guess + 1 : guess;
    return isCount(count, last) ? count : countNear(time, count);
  }

  /**
   * Returns the first index from {@code from} on after which the next close is more than {@code
   * most} away, or else the last index.
   */
  int lastBeforeGap(int from, long most) {
    int index = step > 0 && step <= most ? baseTimes.length - 1 : from;
    while (index + 1 < baseTimes.length && baseTimes[index + 1] - baseTimes[index] <= most) {
      index++;
    }
    return index;
  }

  private int countNear(long time, int near) {
    if (near == 0 || near == baseTimes.length) {
      return countUpTo(time);
    }
    double steps = ((double) time - at(near - 1)) / (baseTimes[near] - baseTimes[near - 1]);
    int count = Math.max(0, Math.min(baseTimes.length, (int) (near + steps)));
    return isCount(count, time - offset) ? count : countUpTo(time);
  }

  private boolean isCount(int count, long last) {
    return (count == 0 || baseTimes[count - 1] <= last)
        && (count == baseTimes.length || baseTimes[count] > last);
  }

  /**
   * Returns the close times of a slice of the candles. They share the slice's open times if these
   * share the original's.
   */
  CloseTimes slice(int from, int to, long[] opens, long[] slicedOpens) {
    return new CloseTimes(
        baseTimes == opens ? slicedOpens : Arrays.copyOfRange(baseTimes, from, to), offset);
  }
}
