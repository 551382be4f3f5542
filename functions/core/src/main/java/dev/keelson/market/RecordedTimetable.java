package dev.keelson.market;

import dev.keelson.text.Times;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The timetable of past candles: a period is due once its last candle has closed. */
public final class RecordedTimetable implements Timetable {
  /** A time that is longer than any strategy's period. */
  private static final long FAR = 800 * Times.DAY;

  private final Candles candles;
  private final TradingHours hours;
  private final Map<Grid, CloseTimes> closes;
  private final long end;

  RecordedTimetable(Candles candles) {
    this(candles, TradingHours.of(candles), new ConcurrentHashMap<>(), Long.MIN_VALUE);
  }

  private RecordedTimetable(
      Candles candles, TradingHours hours, Map<Grid, CloseTimes> closes, long end) {
    this.candles = candles;
    this.hours = hours;
    this.closes = closes;
    this.end = end;
  }

  /**
   * Returns this timetable for a run that other symbols' candles keep going until the given time.
   */
  RecordedTimetable until(long time) {
    return new RecordedTimetable(candles, hours, closes, time);
  }

  @Override
  public Cadence of(Grid grid) {
    return grid.period() <= candles.interval().millis()
        ? everyClose()
        : new RecordedCadence(
            closes.computeIfAbsent(grid, key -> periods(key).finished()), afterwards());
  }

  @Override
  public Cadence everyClose() {
    return new RecordedCadence(candles.closes(), afterwards());
  }

  /**
   * Returns the clock's timetable, unless the market has sessions or its candles are off the
   * clock's grid. In those cases a period without a candle does not count as missed.
   */
  @Override
  public Timetable withoutGaps() {
    long first = candles.openTime(0);
    long last = candles.openTime(candles.size() - 1);
    Interval interval = candles.interval();
    return !hours.hasSessions() && interval.floor(first) == first && interval.floor(last) == last
        ? UTC
        : this;
  }

  /** Returns a time long after the last period, which stands for "never again". */
  private long afterwards() {
    return Math.max(end, candles.closeTime(candles.size() - 1)) + FAR;
  }

  boolean hasSessions() {
    return hours.hasSessions();
  }

  ResampledPeriods periods(Grid grid) {
    return new ResampledPeriods(candles, hours, grid);
  }
}
