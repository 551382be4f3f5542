package dev.keelson.result;

import dev.keelson.market.Candles;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.util.BitSet;

/**
 * What one market has added to a run's cash, and the position in it, from each fill to the next.
 */
final class Stake {
  private final Timeline timeline;
  private final Candles candles;

  /** The index in the timeline at which each stretch begins, and then the timeline's size. */
  private final int[] starts;

  private final double[] cash;
  private final double[] positions;
  private int stretch;
  private int closed;

  Stake(Timeline timeline, Deals deals) {
    this.timeline = timeline;
    candles = deals.candles();
    int count = deals.size();
    starts = new int[count + 2];
    cash = new double[count + 1];
    positions = new double[count + 1];
    BigDecimal position = BigDecimal.ZERO;
    int shift = 0;
    for (int i = 0; i < count; i++) {
      Deal deal = deals.get(i);
      starts[i + 1] = indexOf(candles.closeTime(deal.candle()), deal.candle() + shift);
      shift = starts[i + 1] - deal.candle();
      cash[i + 1] = cash[i] - deal.paid();
      if (position.signum() == 0) {
        position = deal.change();
        positions[i + 1] = deal.roughChange();
      } else {
        position = position.add(deal.change());
        positions[i + 1] = Decimals.toDouble(position);
      }
    }
    starts[count + 1] = timeline.size();
  }

  /** Marks the closes at which there was a position. */
  void expose(BitSet exposed) {
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] != 0) {
        exposed.set(starts[i], starts[i + 1]);
      }
    }
  }

  /** Adds its profit at the closes from one index and before another, to the array's start. */
  void addTo(double[] equity, int from, int to) {
    stretch = starts[stretch] <= from ? stretch : 0;
    for (int at = from; at < to; ) {
      while (starts[stretch + 1] <= at) {
        stretch++;
      }
      int end = Math.min(to, starts[stretch + 1]);
      hold(equity, from, at, end);
      at = end;
    }
  }

  /** A market without a candle at some close is valued at its last price. */
  private void hold(double[] equity, int origin, int from, int to) {
    double money = cash[stretch];
    double position = positions[stretch];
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

  /** That of the first close which is not before this time. */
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
