package dev.keelson.calendar;

import dev.keelson.text.Times;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks whether a strategy's cycles, which come at each multiple of a period in UTC, ever fall in
 * a cron schedule.
 */
public final class ScheduleCoverage {
  /** A winter and a summer that are late enough for each zone's present rules to hold. */
  private static final List<Instant> SEASONS =
      Stream.of("2100-01-15T00:00:00Z", "2100-07-15T00:00:00Z").map(Instant::parse).toList();

  /** Periods to suggest, in minutes. */
  private static final int[] ROUND_PERIODS = {1440, 720, 360, 240, 120, 60, 30, 15, 5, 1};

  private final CronSchedule schedule;
  private final List<Long> offsets;

  public ScheduleCoverage(CronSchedule schedule, ZoneId zone) {
    this.schedule = schedule;
    offsets =
        SEASONS.stream()
            .map(season -> 1000L * zone.getRules().getOffset(season).getTotalSeconds())
            .distinct()
            .toList();
  }

  /** Returns what is wrong and what to change. Empty if cycles fall in the schedule all year. */
  public Optional<String> problem(long period) {
    long met = seasonsMet(period);
    if (met == offsets.size()) {
      return Optional.empty();
    }
    int enough =
        IntStream.of(ROUND_PERIODS)
            .filter(minutes -> seasonsMet(minutes * Times.MINUTE) == offsets.size())
            .findFirst()
            .orElse(1);
    return Optional.of(
        "%s: the strategy is due every %s, counted in UTC; give it every: %s, or change the schedule to a time at which it is due"
            .formatted(
                met == 0
                    ? "no cycle ever falls in this schedule"
                    : "for part of the year, as the clocks change, no cycle falls in this schedule",
                spelled(period / Times.MINUTE),
                spelled(enough)));
  }

  private long seasonsMet(long period) {
    return offsets.stream().filter(offset -> meets(period, offset)).count();
  }

  private boolean meets(long period, long offset) {
    long step = BigInteger.valueOf(period).gcd(BigInteger.valueOf(Times.DAY)).longValue();
    return schedule.minutes().anyMatch(minute -> (minute * Times.MINUTE - offset) % step == 0)
        && (period % Times.WEEK != 0
            || schedule.mayFallOn(offset < 0 ? DayOfWeek.SUNDAY : DayOfWeek.MONDAY));
  }

  private static String spelled(long minutes) {
    return minutes % 60 == 0 ? minutes / 60 + "h" : minutes + "m";
  }
}
