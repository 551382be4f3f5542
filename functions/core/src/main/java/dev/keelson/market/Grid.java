package dev.keelson.market;

/**
 * Periods of one length on the clock, counted in UTC.
 *
 * @param origin any time at which one starts
 */
public record Grid(long period, long origin) implements Cadence {
  /** Returns periods of this length, aligned as exchanges align candles of that interval. */
  public static Grid of(Interval interval, long period) {
    return new Grid(period, interval.floor(0, period));
  }

  @Override
  public long latest(long time) {
    return time - Math.floorMod(time - origin, period);
  }

  @Override
  public long next(long time) {
    return latest(time) + period;
  }
}
