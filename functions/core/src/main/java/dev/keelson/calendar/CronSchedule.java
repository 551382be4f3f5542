package dev.keelson.calendar;

import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;

/** A cron expression: minute, hour, day of month, month, day of week, and an optional year. */
public final class CronSchedule {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@hourly",
          "0 * * * *",
          "@daily",
          "0 0 * * *",
          "@midnight",
          "0 0 * * *",
          "@weekly",
          "0 0 * * 0",
          "@monthly",
          "0 0 1 * *",
          "@yearly",
          "0 0 1 1 *",
          "@annually",
          "0 0 1 1 *");
  private static final CronParser PARSER =
      new CronParser(
          CronDefinitionBuilder.defineCron()
              .withMinutes()
              .withValidRange(0, 59)
              .withStrictRange()
              .and()
              .withHours()
              .withValidRange(0, 23)
              .withStrictRange()
              .and()
              .withDayOfMonth()
              .withValidRange(1, 31)
              .withStrictRange()
              .and()
              .withMonth()
              .withValidRange(1, 12)
              .withStrictRange()
              .and()
              .withDayOfWeek()
              .withValidRange(0, 7)
              .withMondayDoWValue(1)
              .withIntMapping(7, 0)
              .withStrictRange()
              .and()
              .withYear()
              .withValidRange(1970, 2199)
              .withStrictRange()
              .optional()
              .and()
              .instance());
  private static final int MAX_LENGTH = 300;
  private static final int MINUTES_PER_DAY = 24 * 60;

  /**
   * Matches the schedule's days only. The cron library takes microseconds for each call, so the
   * minutes are kept in a bit set.
   */
  private final ExecutionTime days;

  private final BitSet minutes = new BitSet(MINUTES_PER_DAY);
  private final boolean fixedTime;
  private final String dayFields;

  /** Parses an expression, or throws {@link BadInput} with the reason. */
  public CronSchedule(String text) {
    String[] fields =
        NICKNAMES.getOrDefault(text.strip(), text.strip()).replace('?', '*').split("\\s+", 3);
    if (fields.length < 3 || text.length() > MAX_LENGTH) {
      throw invalid(text, "it needs five fields");
    }
    fixedTime = !fields[0].startsWith("*") && !fields[1].startsWith("*");
    dayFields = fields[2];
    try {
      days = ExecutionTime.forCron(PARSER.parse("0 0 " + fields[2]).validate());
      ExecutionTime clock =
          ExecutionTime.forCron(PARSER.parse(fields[0] + " " + fields[1] + " * * *").validate());
      ZonedDateTime midnight = LocalDate.of(2024, 1, 1).atStartOfDay(ZoneOffset.UTC);
      ZonedDateTime next = clock.nextExecution(midnight.minusMinutes(1)).orElseThrow();
      for (; next.isBefore(midnight.plusDays(1)); next = clock.nextExecution(next).orElseThrow()) {
        minutes.set(next.getHour() * 60 + next.getMinute());
      }
    } catch (IllegalArgumentException e) {
      throw invalid(text, Excerpts.of(String.valueOf(e.getMessage()), 150));
    }
  }

  public boolean includes(LocalDate day) {
    return days.isMatch(day.atStartOfDay(ZoneOffset.UTC));
  }

  public boolean includes(LocalTime time) {
    return minutes.get(time.getHour() * 60 + time.getMinute());
  }

  /**
   * Returns whether the schedule names its minutes and hours, without a leading {@code *} in
   * either.
   */
  boolean isFixedTime() {
    return fixedTime;
  }

  /** Returns the minutes of the day that the schedule includes, counted from 0. */
  IntStream minutes() {
    return minutes.stream();
  }

  /**
   * Returns whether the schedule may include this day of the week. One that names days of the month
   * may include any.
   */
  boolean mayFallOn(DayOfWeek weekday) {
    String[] fields = dayFields.split("\\s+", -1);
    return !fields[0].equals("*")
        || ExecutionTime.forCron(PARSER.parse("0 0 * * " + fields[2]))
            .isMatch(LocalDate.EPOCH.with(weekday).plusWeeks(1).atStartOfDay(ZoneOffset.UTC));
  }

  private static BadInput invalid(String text, String reason) {
    return new BadInput(
        Excerpts.quote(text) + " is not a cron expression such as \"* 9-16 * * 1-5\": " + reason);
  }
}
