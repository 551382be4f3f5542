package dev.keelson.market;

import dev.keelson.text.Times;

/**
 * Says when a market's periods end: by the clock for an exchange, and by the recorded candles for a
 * file.
 */
public interface Timetable {
  /** The timetable that follows the clock in UTC. */
  Timetable UTC = grid -> grid;

  Cadence of(Grid grid);

  /** Returns the times at which open orders are checked. */
  default Cadence everyClose() {
    return of(Grid.of(Interval.M1, Times.MINUTE));
  }

  /** Returns the timetable of one of a run's symbols. */
  default Timetable of(Symbol symbol) {
    return this;
  }

  /**
   * Returns a timetable that also has the periods whose candles are missing. It serves to count
   * missed cycles.
   */
  default Timetable withoutGaps() {
    return this;
  }
}
