package dev.keelson.market;

/** The times at which something periodic is due. An instance is not thread-safe. */
public interface Cadence {
  /** Returns the latest due time that is not after this time. */
  long latest(long time);

  /** Returns the first due time after this time. */
  long next(long time);

  /** Returns how many due times lie after {@code from} and not after {@code to}. */
  default long count(long from, long to) {
    long count = 0;
    for (long due = next(from); due <= to; due = next(due)) {
      count++;
    }
    return count;
  }

  /**
   * Returns a cadence with the same times that answers faster. Making it may take a pass over all
   * the times.
   */
  default Cadence compact() {
    return this;
  }
}
