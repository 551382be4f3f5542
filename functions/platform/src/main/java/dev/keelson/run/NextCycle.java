package dev.keelson.run;

import dev.keelson.event.EventTime;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Schedule;
import java.util.Optional;

/**
 * The cycle that a run needs next.
 *
 * @param servesWake whether it is also the one that was asked for
 */
public record NextCycle(long time, Cause cause, boolean servesWake) {
  /**
   * Finds the cycle that a run needs now, if any. Cycles run in order of time. A decision that was
   * saved is finished first. Of the scheduled cycles that are due, only the latest runs.
   *
   * @param asOf up to when the schedule has fired
   */
  public static Optional<NextCycle> of(Run run, Schedule schedule, long asOf, long now) {
    Attempt earlier = run.attempt();
    if (earlier != null && earlier.checkpoint() != null) {
      return Optional.of(new NextCycle(earlier.time(), earlier.cause(), false));
    }
    if (earlier != null
        && EventTime.isAhead(earlier.time(), now)
        && run.progress().unsaved().isEmpty()) {
      // The attempt was made while the clock was ahead. It sent nothing, so its time is given up.
      long time = Math.max(run.progress().time() + 1, asOf);
      earlier = new Attempt(time, earlier.cause(), earlier.fence(), earlier.deadline(), null);
    }
    if (run.controls().closing() || run.isRestoringExits()) {
      long time = Math.max(now, Math.max(run.progress().time(), run.controls().updatedAt()) + 1);
      return earlier != null || run.nextClosing() <= now
          ? Optional.of(new NextCycle(time, Cause.ORDER, false))
          : Optional.empty();
    }
    if (!run.controls().running()) {
      return Optional.empty();
    }
    Progress progress = run.progress();
    Wake wake = run.wake();
    Cause cause = earlier == null ? Cause.SCHEDULE : earlier.cause();
    long earliest = earlier == null ? progress.time() + 1 : earlier.time();
    long asked = Long.MIN_VALUE;
    if (wake != null || cause.compareTo(Cause.ORDER) > 0) {
      asked = Math.max(earliest, EventTime.trusted(wake == null ? earliest : wake.time(), now));
    }
    boolean polls = cause == Cause.ORDER || run.nextPoll() <= asOf;
    if (asked == Long.MIN_VALUE && polls && Math.max(earliest, asOf) < progress.nextDue()) {
      return Optional.of(new NextCycle(Math.max(earliest, asOf), Cause.ORDER, false));
    }
    cause = cause == Cause.ORDER ? Cause.SCHEDULE : cause;
    long scheduled =
        schedule.latest(Math.max(earliest - (earlier == null ? 1 : 0), Math.max(asOf, asked)));
    boolean isDue = scheduled >= progress.nextDue();
    if (isDue && asked > scheduled) {
      // The scheduled cycle keeps its own time, as in a backtest. The wake follows it.
      return Optional.of(new NextCycle(scheduled, cause, false));
    }
    if (!isDue && asked == Long.MIN_VALUE) {
      return Optional.empty();
    }
    return Optional.of(
        new NextCycle(
            isDue ? scheduled : asked, wake == null ? cause : cause.and(wake.cause()), true));
  }

  /**
   * Returns a poll for a run that is ahead of the clock, whose own times would call for none. A
   * worker asks once for each event, so the run's exits and its close go on at each tick.
   */
  public static Optional<NextCycle> whileAhead(Run run, long now) {
    return run.isAheadOf(now) && (run.controls().running() || run.controls().closing())
        ? Optional.of(new NextCycle(run.progress().time() + 1, Cause.ORDER, false))
        : Optional.empty();
  }
}
