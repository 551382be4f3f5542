package dev.keelson.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations in the notation of Go's {@code time.ParseDuration}, such as {@code 1h30m15s}. */
public final class Durations {
  private static final String NUMBER = "([0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)";
  // Go takes both the micro sign and the Greek letter.
  private static final String UNIT = "(ns|us|µs|μs|ms|s|m|h)";

  public static final String PATTERN = "[+-]?(0|(" + NUMBER + UNIT + ")+)";

  private static final Pattern WHOLE = Pattern.compile(PATTERN);
  private static final Pattern PART = Pattern.compile(NUMBER + UNIT);
  private static final int MAX_LENGTH = 64;

  private Durations() {}

  /** Parses a duration. Empty if the text is none, or is beyond Go's limit of about 292 years. */
  public static Optional<Duration> parse(String text) {
    if (text.length() > MAX_LENGTH || !WHOLE.matcher(text).matches()) {
      return Optional.empty();
    }
    BigInteger nanos = BigInteger.ZERO;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      BigDecimal unit = BigDecimal.valueOf(nanosIn(part.group(2)));
      nanos = nanos.add(new BigDecimal(part.group(1)).multiply(unit).toBigInteger());
    }
    if (nanos.bitLength() >= Long.SIZE) {
      return Optional.empty();
    }
    Duration duration = Duration.ofNanos(nanos.longValue());
    return Optional.of(text.startsWith("-") ? duration.negated() : duration);
  }

  public static String format(Duration duration) {
    return duration.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
  }

  private static long nanosIn(String unit) {
    return switch (unit) {
      case "h" -> 3_600_000_000_000L;
      case "m" -> 60_000_000_000L;
      case "s" -> 1_000_000_000L;
      case "ms" -> 1_000_000L;
      case "ns" -> 1L;
      default -> 1_000L;
    };
  }
}
