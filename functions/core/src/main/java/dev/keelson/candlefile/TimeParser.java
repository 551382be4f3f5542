package dev.keelson.candlefile;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.candlefile.Hints.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads times written as counts since 1970, or as dates in the usual spellings. */
final class TimeParser {
  /** What {@link #read} gives for a cell that holds no time. */
  static final long NONE = Long.MIN_VALUE;

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String DAY_OR_MONTH = "([0-9]{1,2})(?:st|nd|rd|th)?|([a-z]{3,9})\\.?";
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?:[t ]?([0-2][0-9])([0-5][0-9])([0-5][0-9])?z?)?");
  private static final Pattern COUNT = Pattern.compile("[0-9]{9,19}(\\.[0-9]{1,9})?");
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "([0-9]{4})(?=[-/.][0-9]{1,2}[-/.]|[0-9]{4}[t ])[-/.]?([0-9]{1,2})[-/.]?([0-9]{1,2})(.*)");
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:%s)[-/. ] ?(?:%s)[-/., ] ?([0-9]{4}|[0-9]{2})(.*)"
              .formatted(DAY_OR_MONTH, DAY_OR_MONTH));
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?:t|,? +)([0-9]{1,2})(?::([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,9}))?)?)?[- ]?(?:([ap])\\.?m\\.?)?)?"
              + " ?(?:z|utc|gmt)?(?:([+-][0-9]{2}):?([0-9]{2})?)?(?: utc|\\[[a-z_/]+\\])?");
  private static final Pattern NAMES_UTC = Pattern.compile("^[^\\[]*(z|utc|gmt)");
  private static final Pattern SPACES = Pattern.compile("\\h+");

  private static final Pattern WITH_ZONE =
      Pattern.compile("(.*:[0-9]{2}(?: ?[ap]m)?) (?!utc$|gmt$|[ap]m$)([a-z][a-z0-9_/+-]{1,40})");

  /** The zones' ids by their lower case. They are loaded when a time first seems to name one. */
  private static final class ZoneNames {
    static final Map<String, String> ALL =
        ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toUnmodifiableMap(id -> id.toLowerCase(Locale.ROOT), id -> id));
  }

  private TimeParser() {}

  /** Returns a cell's time in epoch milliseconds, or {@link #NONE}. */
  static long read(String cell, DateOrder order) {
    return read(cell, order, LocalTimeResolver.UTC);
  }

  static long read(String cell, DateOrder order, LocalTimeResolver resolver) {
    try {
      String text = normal(cell);
      long time = parse(text, order, resolver);
      return time != NONE ? time : parseWithZone(text, order, resolver);
    } catch (DateTimeException noSuchDate) {
      return NONE;
    }
  }

  static boolean isTime(String cell) {
    return read(cell, DateOrder.DAY_FIRST) != NONE || read(cell, DateOrder.MONTH_FIRST) != NONE;
  }

  /** Returns whether a date starts with two numbers, either of which could be the month. */
  static boolean hasYearLast(String cell) {
    if (cell.length() > 2
        && Character.isDigit(cell.charAt(1))
        && Character.isDigit(cell.charAt(2))) {
      return false;
    }
    Matcher parts = YEAR_LAST.matcher(normal(cell));
    return parts.matches() && parts.group(1) != null && parts.group(3) != null;
  }

  /**
   * Returns the zone that a time names after a space, as in {@code 20240304 09:30:00 US/Eastern}.
   */
  static Optional<ZoneId> namedZone(String cell) {
    Matcher parts = WITH_ZONE.matcher(normal(cell));
    return parts.matches()
        ? Optional.ofNullable(ZoneNames.ALL.get(parts.group(2))).map(ZoneId::of)
        : Optional.empty();
  }

  private static long parseWithZone(String text, DateOrder order, LocalTimeResolver resolver) {
    return namedZone(text)
        .map(zone -> parse(text.substring(0, text.lastIndexOf(' ')), order, resolver.in(zone)))
        .orElse(NONE);
  }

  private static String normal(String cell) {
    return SPACES.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(" ");
  }

  private static long parse(String text, DateOrder order, LocalTimeResolver resolver) {
    Matcher parts = COMPACT.matcher(text);
    if (parts.matches()) {
      long time =
          LocalDateTime.of(
                  number(parts, 1),
                  number(parts, 2),
                  number(parts, 3),
                  number(parts, 4),
                  number(parts, 5),
                  number(parts, 6))
              .toInstant(ZoneOffset.UTC)
              .toEpochMilli();
      return text.endsWith("z") ? time : resolver.instant(time);
    }
    if (COUNT.matcher(text).matches()) {
      BigDecimal count = new BigDecimal(text);
      // Seconds have up to 11 digits. Each three more make it milli-, micro- or nanoseconds.
      int thousands = (count.precision() - count.scale() - 9) / 3;
      return count.movePointRight(3 - 3 * thousands).longValue();
    }
    parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      return at(
          LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3)),
          parts.group(4),
          resolver);
    }
    parts = YEAR_LAST.matcher(text);
    return parts.matches() ? at(yearLast(parts, order), parts.group(6), resolver) : NONE;
  }

  private static LocalDate yearLast(Matcher parts, DateOrder order) {
    int year = number(parts, 5);
    if (year < 100) {
      year += year < 70 ? 2000 : 1900;
    }
    if (parts.group(2) != null) {
      return LocalDate.of(year, month(parts.group(2)), number(parts, 3));
    }
    if (parts.group(4) != null) {
      return LocalDate.of(year, month(parts.group(4)), number(parts, 1));
    }
    return order == DateOrder.DAY_FIRST
        ? LocalDate.of(year, number(parts, 3), number(parts, 1))
        : LocalDate.of(year, number(parts, 1), number(parts, 3));
  }

  private static long at(LocalDate date, String clockText, LocalTimeResolver resolver) {
    Matcher clock = CLOCK.matcher(clockText);
    if (!clock.matches()) {
      return NONE;
    }
    int hour = number(clock, 1);
    if (clock.group(5) != null) {
      if (hour > 12) {
        return NONE;
      }
      hour = hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
    }
    int nanos =
        clock.group(4) == null
            ? 0
            : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9));
    ZoneOffset zone =
        clock.group(6) == null
            ? ZoneOffset.UTC
            : ZoneOffset.of(clock.group(6) + requireNonNullElse(clock.group(7), ""));
    long time =
        date.atTime(hour, number(clock, 2), number(clock, 3), nanos).toInstant(zone).toEpochMilli();
    return clock.group(6) != null || NAMES_UTC.matcher(clockText).find()
        ? time
        : resolver.instant(time);
  }

  private static int month(String name) {
    return MONTHS.indexOf(name.substring(0, 3)) + 1;
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
