package dev.keelson.market;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** Collects candles one by one. Their times must rise by the time they are built. */
public final class CandlesBuilder {
  private static final int PRICES_AND_VOLUME = 5;

  private long[] times;
  private final double[][] columns;
  private int size;

  public CandlesBuilder(int expected) {
    times = new long[Math.max(expected, 2)];
    columns = new double[PRICES_AND_VOLUME][times.length];
  }

  public void add(long time, double open, double high, double low, double close, double volume) {
    if (size == times.length) {
      resize(size + size / 2 + 1);
    }
    times[size] = time;
    columns[0][size] = open;
    columns[1][size] = high;
    columns[2][size] = low;
    columns[3][size] = close;
    columns[4][size] = volume;
    size++;
  }

  public void add(Candles from, int i) {
    add(from.openTime(i), from.open(i), from.high(i), from.low(i), from.close(i), from.volume(i));
  }

  /** Grows the builder to hold this many candles in all. */
  public void reserve(int capacity) {
    if (capacity > times.length) {
      resize(capacity);
    }
  }

  public void reverse() {
    for (int i = 0, j = size - 1; i < j; i++, j--) {
      long time = times[i];
      times[i] = times[j];
      times[j] = time;
      for (double[] column : columns) {
        double value = column[i];
        column[i] = column[j];
        column[j] = value;
      }
    }
  }

  public void retime(LongUnaryOperator change) {
    for (int i = 0; i < size; i++) {
      times[i] = change.applyAsLong(times[i]);
    }
  }

  public int size() {
    return size;
  }

  public long time(int index) {
    return times[index];
  }

  public Candles build(Interval interval) {
    if (size != times.length) {
      resize(size);
    }
    return new Candles(interval, times, columns[0], columns[1], columns[2], columns[3], columns[4]);
  }

  private void resize(int capacity) {
    times = Arrays.copyOf(times, capacity);
    Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], capacity));
  }
}
