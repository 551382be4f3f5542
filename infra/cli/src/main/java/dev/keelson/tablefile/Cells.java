package dev.keelson.tablefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;

/** Formats typed values as the text that a CSV file would have for them, without loss. */
final class Cells {
  /** The most bytes of a text that are read. No time or number is longer. */
  private static final int MAX_TEXT_BYTES = 100;

  private Cells() {}

  /** Formats a double without an exponent, since it may be an epoch time. */
  static String number(double value) {
    return plain(NumberOutput.toString(value, true));
  }

  /**
   * Formats a float by its own shortest digits, so that 0.1 stays 0.1 and is not widened to a
   * double.
   */
  static String number(float value) {
    return plain(NumberOutput.toString(value, true));
  }

  static String decimal(BigInteger unscaled, int scale) {
    return Math.abs((long) scale) > MAX_TEXT_BYTES
        ? ""
        : new BigDecimal(unscaled, scale).toPlainString();
  }

  /**
   * Formats a timestamp. One without a zone is written without one, so that {@code --time-zone}
   * applies to it.
   */
  static String timestamp(long count, TimeUnit unit, boolean utc) {
    String text = Instant.ofEpochMilli(unit.toMillis(count)).toString();
    return utc ? text : text.replace("T00:00:00Z", "").replace("Z", "");
  }

  static String date(int days) {
    return LocalDate.ofEpochDay(days).toString();
  }

  static String clock(long count, TimeUnit unit) {
    return LocalTime.ofNanoOfDay(unit.toNanos(count)).toString();
  }

  static String text(ByteBuffer bytes, int start, int length) {
    return UTF_8.decode(bytes.slice(start, Math.min(length, MAX_TEXT_BYTES))).toString();
  }

  private static String plain(String number) {
    return number.indexOf('E') < 0 ? number : new BigDecimal(number).toPlainString();
  }
}
