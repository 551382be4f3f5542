package dev.keelson.market;

/** A cadence that is due at each of a list of recorded close times. */
final class RecordedCadence implements Cadence {
  private final CloseTimes closes;
  private final long afterwards;
  private int passed;
  private long answer = Long.MAX_VALUE;

  /**
   * Creates the cadence. Before the first close, {@link #latest} gives the earliest possible time,
   * and after the last, {@link #next} gives {@code afterwards}.
   */
  RecordedCadence(CloseTimes closes, long afterwards) {
    this.closes = closes;
    this.afterwards = afterwards;
  }

  @Override
  public long latest(long time) {
    int passed = closes.countUpTo(time);
    return passed == 0 ? Long.MIN_VALUE : closes.at(passed - 1);
  }

  @Override
  public long next(long time) {
    // A backtest asks at the previous answer in each cycle, so that case needs no search.
    if (time == answer) {
      passed++;
    } else {
      passed = closes.countUpTo(time, Math.min(passed, closes.size()));
    }
    answer = passed < closes.size() ? closes.at(passed) : Math.max(afterwards, time + 1);
    return answer;
  }

  @Override
  public long count(long from, long to) {
    int before = closes.countUpTo(from, Math.min(passed, closes.size()));
    return Math.max(0, closes.countUpTo(to, before) - before);
  }

  boolean isSameAs(Cadence other) {
    return other instanceof RecordedCadence recorded
        && afterwards == recorded.afterwards
        && closes.areSameAs(recorded.closes);
  }
}
