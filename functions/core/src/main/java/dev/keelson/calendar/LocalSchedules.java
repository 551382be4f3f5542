package dev.keelson.calendar;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches times against cron schedules in one time zone. As in Vixie cron, a fixed time matches
 * exactly once on a day when the clocks change, and a schedule with a {@code *} in its time follows
 * the clock as it is. It is not thread-safe.
 */
public final class LocalSchedules {
  private final List<CronSchedule> schedules;
  private final ZoneId zone;
  private LocalDate day = LocalDate.MIN;
  private List<CronSchedule> ofTheDay = List.of();

  /** The latest change of the clocks by the end of that day. */
  private @Nullable ZoneOffsetTransition change;

  public LocalSchedules(List<CronSchedule> schedules, ZoneId zone) {
    this.schedules = schedules;
    this.zone = zone;
  }

  public boolean include(long time) {
    LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(time), zone);
    if (!local.toLocalDate().equals(day)) {
      day = local.toLocalDate();
      ofTheDay = schedules.stream().filter(schedule -> schedule.includes(day)).toList();
      change = zone.getRules().previousTransition(day.plusDays(1).atStartOfDay(zone).toInstant());
    }
    ZoneOffsetTransition recent = change != null && justAfter(change, time) ? change : null;
    boolean repeated = recent != null && recent.isOverlap();
    for (CronSchedule schedule : ofTheDay) {
      if (schedule.includes(local.toLocalTime()) && !(repeated && schedule.isFixedTime())) {
        return true;
      }
    }
    return recent != null && recent.isGap() && wasSkipped(local.minus(recent.getDuration()));
  }

  private boolean wasSkipped(LocalDateTime skipped) {
    return schedules.stream()
        .anyMatch(
            schedule ->
                schedule.isFixedTime()
                    && schedule.includes(skipped.toLocalTime())
                    && schedule.includes(skipped.toLocalDate()));
  }

  /** Returns whether less time has passed since the clock change than the clocks were moved by. */
  private static boolean justAfter(ZoneOffsetTransition change, long time) {
    long since = time - 1000 * change.toEpochSecond();
    return since >= 0 && since < change.getDuration().abs().toMillis();
  }
}
