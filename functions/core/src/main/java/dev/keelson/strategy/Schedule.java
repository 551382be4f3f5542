package dev.keelson.strategy;

import dev.keelson.Internal;
import dev.keelson.market.Cadence;
import dev.keelson.market.Grid;
import dev.keelson.market.JointCadence;
import dev.keelson.market.Symbol;
import dev.keelson.market.Timetable;
import java.util.Arrays;
import java.util.Collection;

/** When a config's cycles are due: whenever any strategy's period ends on its timetable. */
public final class Schedule {
  private final Grid[] grids;
  private final Timetable timetable;

  Schedule(Collection<Strategy> strategies) {
    this(strategies.stream().map(Strategy::grid).distinct().toArray(Grid[]::new), Timetable.UTC);
  }

  private Schedule(Grid[] grids, Timetable timetable) {
    this.grids = grids;
    this.timetable = timetable;
  }

  /** The latest due time that is not after this time. */
  public long latest(long time) {
    long latest = Long.MIN_VALUE;
    for (Grid grid : grids) {
      latest = Math.max(latest, timetable.of(grid).latest(time));
    }
    return latest;
  }

  /** The first due time after this time. */
  public long next(long time) {
    long next = Long.MAX_VALUE;
    for (Grid grid : grids) {
      next = Math.min(next, timetable.of(grid).next(time));
    }
    return next;
  }

  /** How many due times lie strictly between the two. */
  public long countBetween(long from, long to) {
    Schedule whole = on(timetable.withoutGaps());
    long count = 0;
    for (long due = whole.next(from); due < to; due = whole.next(due)) {
      count++;
    }
    return count;
  }

  /** When that turn is first due after this time. */
  @Internal
  public long next(StrategyTurn turn, long time) {
    return of(turn.strategy(), turn.member().symbol()).next(time);
  }

  /**
   * When that turn is first due after this time.
   *
   * @deprecated as {@link Turn} is
   */
  @Deprecated
  public long next(Turn turn, long time) {
    return of(turn.strategy(), turn.position().symbol()).next(time);
  }

  /** All due times, for a simulation that goes through them. */
  @Internal
  public Cadence cadence() {
    return new JointCadence(Arrays.stream(grids).map(timetable::of).toList()).compact();
  }

  Cadence of(Strategy strategy, Symbol symbol) {
    return (symbol.isAny() ? timetable : timetable.of(symbol)).of(strategy.grid());
  }

  Schedule on(Timetable other) {
    return new Schedule(grids, other);
  }
}
