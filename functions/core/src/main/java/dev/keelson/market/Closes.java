package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Arrays;
import java.util.Objects;

/**
 * The rising times at which candles close. Each is a mark plus one lag, so that regular candles can
 * lend their open times and need no second column.
 */
final class Closes {
  /** The most that a change of the clocks adds to a candle. */
  private static final long CLOCK_CHANGE = Times.HOUR;

  private final long[] marks;
  private final long lag;

  /**
   * The time between any two if that is always the same, and otherwise 0. A run that skips candles
   * would wait for memory at each look.
   */
  private final long step;

  private final long first;

  private Closes(long[] marks, long lag) {
    this.marks = marks;
    this.lag = lag;
    first = marks.length == 0 ? 0 : marks[0] + lag;
    long between = marks.length < 2 ? 0 : marks[1] - marks[0];
    for (int i = 2; i < marks.length && between > 0; i++) {
      between = marks[i] - marks[i - 1] == between ? between : 0;
    }
    step = between;
  }

  static Closes at(long[] times) {
    return new Closes(times, 0);
  }

  /**
   * A candle closes an interval after it opens. It closes as the next opens if that is sooner, or
   * only a change of the clocks later.
   */
  static Closes of(long[] opens, Interval interval) {
    long length = interval.millis();
    long longest = length > CLOCK_CHANGE ? length + CLOCK_CHANGE : length;
    long[] marks = opens;
    for (int i = 1; i < opens.length; i++) {
      long step = opens[i] - opens[i - 1];
      if (step != length && step <= longest) {
        marks = marks == opens ? opens.clone() : marks;
        marks[i - 1] = opens[i] - length;
      }
    }
    return new Closes(marks, length);
  }

  int size() {
    return marks.length;
  }

  long at(int index) {
    return step > 0 ? first + Objects.checkIndex(index, marks.length) * step : marks[index] + lag;
  }

  /** When the candle opens that ends at this one, given the open times of them all. */
  long openOf(int index, long[] opens) {
    return marks == opens ? at(index) - lag : opens[index];
  }

  boolean areSameAs(Closes other) {
    return lag == other.lag && Arrays.equals(marks, other.marks);
  }

  /** How many are not after this time. */
  int passed(long time) {
    if (step > 0) {
      return time < first
          ? 0
          : time >= at(marks.length - 1) ? marks.length : (int) ((time - first) / step) + 1;
    }
    int found = Arrays.binarySearch(marks, time - lag);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Quicker when the answer is near the guess, or no gap lies between them. */
  int passed(long time, int guess) {
    if (step > 0) {
      long next = first + guess * step;
      if (guess > 0 && guess < marks.length && time >= next - step && time < next + step) {
        return time < next ? guess : guess + 1;
      }
      return passed(time);
    }
    long last = time - lag;
    int count = guess < marks.length && marks[guess] <= last ? guess + 1 : guess;
    return arePassed(count, last) ? count : passedFrom(time, count);
  }

  /** The first from this one on that no other follows within that time. */
  int lastBeforeGap(int from, long most) {
    int index = step > 0 && step <= most ? marks.length - 1 : from;
    while (index + 1 < marks.length && marks[index + 1] - marks[index] <= most) {
      index++;
    }
    return index;
  }

  private int passedFrom(long time, int near) {
    if (near == 0 || near == marks.length) {
      return passed(time);
    }
    double steps = ((double) time - at(near - 1)) / (marks[near] - marks[near - 1]);
    int count = Math.max(0, Math.min(marks.length, (int) (near + steps)));
    return arePassed(count, time - lag) ? count : passed(time);
  }

  private boolean arePassed(int count, long last) {
    return (count == 0 || marks[count - 1] <= last)
        && (count == marks.length || marks[count] > last);
  }

  /** Those of a slice of the candles, whose open times are lent on if these were. */
  Closes slice(int from, int to, long[] opens, long[] slicedOpens) {
    return new Closes(marks == opens ? slicedOpens : Arrays.copyOfRange(marks, from, to), lag);
  }
}
