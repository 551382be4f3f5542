package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DateOrder;
import dev.keelson.text.Times;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Parses the few formats of time that large files have, many times as fast as {@link TimeParser}
 * and with the same result. It returns {@link TimeParser#NONE} for any other format.
 */
final class FastTimeParser {
  private static final long NONE = TimeParser.NONE;
  private static final int DATE_CHARS = 10;

  private FastTimeParser() {}

  static long read(
      Row row, int dateColumn, int clockColumn, DateOrder order, LocalTimeResolver resolver) {
    byte[] text = row.text();
    int from = row.start(dateColumn);
    int to = row.end(dateColumn);
    if (to - from < DATE_CHARS) {
      return NONE;
    }
    long day = date(text, from, order);
    if (day == NONE) {
      return clockColumn < 0 ? count(text, from, to) : NONE;
    }
    int rest = from + DATE_CHARS;
    if (rest == to) {
      return clockColumn < 0
          ? resolver.instant(day)
          : at(day, text, row.start(clockColumn), row.end(clockColumn), resolver);
    }
    return clockColumn < 0 && (text[rest] == 'T' || text[rest] == ' ')
        ? at(day, text, rest + 1, to, resolver)
        : NONE;
  }

  /** Parses seconds, milliseconds or microseconds since 1970, for times from 2001 on. */
  private static long count(byte[] text, int from, int to) {
    int end = text[to - 2] == '.' && text[to - 1] == '0' ? to - 2 : to;
    int length = end - from;
    long count =
        (length == 10 || length == 13 || length == 16) && text[from] != '0'
            ? digits(text, from, length)
            : -1;
    if (count < 0) {
      return NONE;
    }
    return length == 16 ? count / 1000 : length == 13 ? count : count * 1000;
  }

  private static long date(byte[] text, int at, DateOrder order) {
    if (isMark(text[at + 4]) && text[at + 7] == text[at + 4]) {
      return day(digits(text, at, 4), digits(text, at + 5, 2), digits(text, at + 8, 2));
    }
    if (isMark(text[at + 2]) && text[at + 5] == text[at + 2]) {
      int month = order == DateOrder.MONTH_FIRST ? 0 : 3;
      return day(
          digits(text, at + 6, 4), digits(text, at + month, 2), digits(text, at + 3 - month, 2));
    }
    return NONE;
  }

  private static long day(long year, long month, long day) {
    if (year < 100
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of((int) month).length(Year.isLeap(year))) {
      return NONE;
    }
    return LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * Times.DAY;
  }

  /**
   * Parses a time of day such as 13:00, with optional seconds, milliseconds, and Z or an offset
   * such as -05:00.
   */
  private static long at(long day, byte[] text, int from, int to, LocalTimeResolver resolver) {
    long time = hoursAndMinutes(text, from, to, 23);
    int at = from + 5;
    if (time != NONE && at + 3 <= to && text[at] == ':') {
      long seconds = digits(text, at + 1, 2);
      at += 3;
      long millis = 0;
      if (at + 4 <= to && text[at] == '.') {
        millis = digits(text, at + 1, 3);
        at += 4;
      }
      time = seconds < 0 || seconds > 59 || millis < 0 ? NONE : time + 1000 * seconds + millis;
    }
    if (time == NONE) {
      return NONE;
    }
    time += day;
    if (at == to) {
      return resolver.instant(time);
    }
    if (at + 1 == to && text[at] == 'Z') {
      return time;
    }
    long offset = at + 6 == to ? hoursAndMinutes(text, at + 1, to, 17) : NONE;
    if (offset == NONE || (text[at] != '+' && text[at] != '-')) {
      return NONE;
    }
    return text[at] == '+' ? time - offset : time + offset;
  }

  private static long hoursAndMinutes(byte[] text, int at, int to, int mostHours) {
    if (at + 5 > to || text[at + 2] != ':') {
      return NONE;
    }
    long hours = digits(text, at, 2);
    long minutes = digits(text, at + 3, 2);
    return hours < 0 || hours > mostHours || minutes < 0 || minutes > 59
        ? NONE
        : hours * Times.HOUR + minutes * Times.MINUTE;
  }

  private static boolean isMark(byte c) {
    return c == '-' || c == '.' || c == '/';
  }

  /** Parses that many digits. Returns -1 if any character is not a digit. */
  private static long digits(byte[] text, int from, int count) {
    long number = 0;
    for (int i = from; i < from + count; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return -1;
      }
      number = 10 * number + (text[i] - '0');
    }
    return number;
  }
}
