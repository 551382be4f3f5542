package dev.keelson.market;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Candles of one interval, oldest first, held as columns. There may be gaps between them. */
public final class Candles {
  private final Interval interval;
  private final long[] times;
  private final CloseTimes closes;
  private final double[] open;
  private final double[] high;
  private final double[] low;
  private final double[] close;
  private final double[] volume;
  private volatile @Nullable RecordedTimetable timetable;

  /**
   * Wraps the arrays without copying them, so they must not be changed afterwards. The open times
   * must rise.
   */
  public Candles(
      Interval interval,
      long[] times,
      double[] open,
      double[] high,
      double[] low,
      double[] close,
      double[] volume) {
    this(interval, times, CloseTimes.of(times, interval), open, high, low, close, volume);
  }

  private Candles(
      Interval interval,
      long[] times,
      CloseTimes closes,
      double[] open,
      double[] high,
      double[] low,
      double[] close,
      double[] volume) {
    this.interval = interval;
    this.times = times;
    this.closes = closes;
    this.open = open;
    this.high = high;
    this.low = low;
    this.close = close;
    this.volume = volume;
  }

  public Interval interval() {
    return interval;
  }

  public int size() {
    return times.length;
  }

  public long openTime(int index) {
    return closes.openOf(index, times);
  }

  /**
   * Returns when a candle closes. That is one interval after its open, or the next candle's open if
   * a clock change or a holiday moved that.
   */
  public long closeTime(int index) {
    return closes.at(index);
  }

  public double open(int index) {
    return open[index];
  }

  public double high(int index) {
    return high[index];
  }

  public double low(int index) {
    return low[index];
  }

  public double close(int index) {
    return close[index];
  }

  public double volume(int index) {
    return volume[index];
  }

  /** Returns one field of every candle. The array is shared and must not be changed. */
  public double[] column(CandleField field) {
    return switch (field) {
      case OPEN -> open;
      case HIGH -> high;
      case LOW -> low;
      case CLOSE -> close;
      case VOLUME -> volume;
      case TYPICAL_PRICE -> {
        double[] typical = new double[size()];
        Arrays.setAll(typical, i -> (high[i] + low[i] + close[i]) / 3);
        yield typical;
      }
    };
  }

  /** Returns how many of the candles have closed at this time. */
  public int closedAt(long time) {
    return closes.countUpTo(time);
  }

  /** Returns the same as {@link #closedAt(long)}, faster when the answer is near the guess. */
  public int closedAt(long time, int guess) {
    return closes.countUpTo(time, guess);
  }

  public int openedBefore(long time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns at most {@code count} of the latest candles that have closed at this time. */
  public Candles window(long time, int count) {
    int end = closedAt(time);
    return slice(Math.max(0, end - count), end);
  }

  public Candles slice(int from, int to) {
    if (from == 0 && to == size()) {
      return this;
    }
    long[] opens = Arrays.copyOfRange(times, from, to);
    return new Candles(
        interval,
        opens,
        closes.slice(from, to, times, opens),
        Arrays.copyOfRange(open, from, to),
        Arrays.copyOfRange(high, from, to),
        Arrays.copyOfRange(low, from, to),
        Arrays.copyOfRange(close, from, to),
        Arrays.copyOfRange(volume, from, to));
  }

  /**
   * Counts the gaps, where a candle opens at least a whole interval after the previous one closed.
   */
  public int gaps() {
    if (size() == 0 || closes.lastBeforeGap(0, interval.millis()) == size() - 1) {
      return 0;
    }
    int gaps = 0;
    for (int i = 1; i < times.length; i++) {
      gaps += times[i] - closeTime(i - 1) >= interval.millis() ? 1 : 0;
    }
    return gaps;
  }

  /**
   * Returns the first time, after the close of the candle at this index, at which no candle has
   * closed for a whole interval.
   */
  public long firstMissedClose(int from) {
    return closes.at(closes.lastBeforeGap(from, interval.millis())) + interval.millis();
  }

  /** Returns the times at which a run over these candles is due. */
  public RecordedTimetable timetable() {
    RecordedTimetable known = timetable;
    if (known == null) {
      known = new RecordedTimetable(this);
      timetable = known;
    }
    return known;
  }

  CloseTimes closes() {
    return closes;
  }

  Candles closingAt(CloseTimes others) {
    return new Candles(interval, times, others, open, high, low, close, volume);
  }
}
