package dev.keelson.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Converts and rounds times. Inside the engine a time is a count of epoch milliseconds, and outside
 * it is RFC 3339 in UTC.
 */
public final class Times {
  public static final long MINUTE = 60_000;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;
  public static final long WEEK = 7 * DAY;

  /** The epoch was a Thursday, and exchanges start their weeks on Monday. */
  private static final long FIRST_MONDAY = 4 * DAY;

  private static final DateTimeFormatter EXACT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Times() {}

  public static String format(long time) {
    return Instant.ofEpochMilli(time).toString();
  }

  /**
   * Formats a time with its milliseconds even if they are zero, so that the texts sort as the times
   * do.
   */
  public static String formatExactly(long time) {
    return EXACT.format(Instant.ofEpochMilli(time));
  }

  /** Reads an RFC 3339 time. */
  public static long parse(String text) {
    try {
      return OffsetDateTime.parse(text).toInstant().toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadInput(Excerpts.quote(text) + " is not a time such as 2024-01-31T13:00:00Z", e);
    }
  }

  /**
   * Returns the start of the period that holds this time. Periods of whole weeks start on a Monday.
   */
  public static long floor(long time, long period) {
    long origin = period % WEEK == 0 ? FIRST_MONDAY : 0;
    return time - Math.floorMod(time - origin, period);
  }
}
