package dev.keelson.result;

import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.BitSet;

/**
 * What one market adds to a run's equity at each close: the cash from its fills, and its position.
 */
final class EquityContribution {
  private final Timeline timeline;
  private final Candles candles;

  /**
   * The index in the timeline at which each segment between two fills begins, and then the
   * timeline's size.
   */
  private final int[] starts;

  private final double[] cash;
  private final double[] positions;
  private int segment;
  private int closed;

  EquityContribution(Timeline timeline, Deals deals) {
    this.timeline = timeline;
    candles = deals.candles();
    int count = deals.size();
    starts = new int[count + 2];
    cash = new double[count + 1];
    positions = new double[count + 1];
    BigDecimal position = BigDecimal.ZERO;
    int shift = 0;
    for (int i = 0; i < count; i++) {
      FillRecord fill = deals.get(i);
      starts[i + 1] = indexOf(candles.closeTime(fill.candle()), fill.candle() + shift);
      shift = starts[i + 1] - fill.candle();
      cash[i + 1] = cash[i] + fill.cash();
      if (position.signum() == 0) {
        position = fill.quantity();
        positions[i + 1] = Decimals.toDouble(fill.quantity());
      } else {
        position = position.add(fill.quantity());
        positions[i + 1] = Decimals.toDouble(position);
      }
    }
    starts[count + 1] = timeline.size();
  }

  /** Marks the closes at which there was a position. */
  void markExposed(BitSet exposed) {
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] != 0) {
        exposed.set(starts[i], starts[i + 1]);
      }
    }
  }

  /**
   * Adds the contribution at each close in a range of indexes to the array, starting at its first
   * element. The range excludes its end.
   */
  void addTo(double[] equity, int from, int to) {
    segment = starts[segment] <= from ? segment : 0;
    for (int at = from; at < to; ) {
      while (starts[segment + 1] <= at) {
        segment++;
      }
      int end = Math.min(to, starts[segment + 1]);
      addSegment(equity, from, at, end);
      at = end;
    }
  }

  /**
   * Adds the current segment. A market without a candle at some close is valued at its last price.
   */
  private void addSegment(double[] equity, int origin, int from, int to) {
    double money = cash[segment];
    double position = positions[segment];
    if (position == 0) {
      for (int i = from; i < to; i++) {
        equity[i - origin] += money;
      }
      return;
    }
    closed = candles.closedAt(timeline.closeTime(from), closed);
    int last = closed - 1 + (to - 1 - from);
    if (last < candles.size() && candles.closeTime(last) == timeline.closeTime(to - 1)) {
      for (int i = 0; i < to - from; i++) {
        equity[from - origin + i] += money + position * candles.close(closed - 1 + i);
      }
      closed = last + 1;
      return;
    }
    for (int i = from; i < to; i++) {
      closed = candles.closedAt(timeline.closeTime(i), closed);
      equity[i - origin] += money + position * candles.close(closed - 1);
    }
  }

  /** The index of the first close that is not before this time. */
  private int indexOf(long close, int guess) {
    if (guess >= 0 && guess < timeline.size() && timeline.closeTime(guess) == close) {
      return guess;
    }
    int low = 0;
    int high = timeline.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (timeline.closeTime(middle) < close) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
