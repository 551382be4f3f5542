package dev.keelson.candlefile;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.keelson.candlefile.Hints.DecimalMark;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as spreadsheets and web pages write them: grouped, with a currency, or as 1.5K. */
final class NumberParser {
  private static final Pattern DECORATED =
      Pattern.compile(
          "[\\p{Sc}\\h]*\\+?([0-9.,][0-9.,'’\\h]{0,60}?)([eE][+-]?[0-9]{1,3})?\\h*([KkMBT])?[\\p{Sc}\\h]*");
  private static final Pattern WITH_POINT = Pattern.compile(grouped(",") + "(\\.[0-9]*)?");
  private static final Pattern WITH_COMMA = Pattern.compile(grouped(".") + "(,[0-9]*)?");
  private static final Pattern NOT_DIGIT_OR_POINT = Pattern.compile("[^0-9.]");
  private static final Pattern NOT_DIGIT_OR_COMMA = Pattern.compile("[^0-9,]");

  private static final int MAX_LONG_DIGITS = 18;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  /** The least whole number of 16 digits. A number with fewer is taken as it is written. */
  private static final long SIXTEEN_DIGITS = 1_000_000_000_000_000L;

  /**
   * The most units in the last place that are noise. Two numbers of 15 digits are further apart.
   */
  private static final int NOISE = 3;

  private NumberParser() {}

  /**
   * Returns the pattern of grouped digits. Groups have three digits, or two before the last group,
   * as in India.
   */
  private static String grouped(String mark) {
    String gap = "[" + mark + "'’\\h]";
    return "([0-9]*|[1-9][0-9]{0,2}(" + gap + "[0-9]{2,3})*" + gap + "[0-9]{3})";
  }

  /** Parses a cell. Returns NaN unless it holds a number that is zero or more. */
  static double read(Row row, int column, DecimalMark mark) {
    byte[] text = row.text();
    char point = mark == DecimalMark.POINT ? '.' : ',';
    int from = row.start(column);
    int to = row.end(column);
    long digits = 0;
    int pointAt = -1;
    for (int i = from; i < to; i++) {
      byte c = text[i];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == point && pointAt < 0) {
        pointAt = i;
      } else {
        return readOther(row, column, mark);
      }
    }
    int scale = pointAt < 0 ? 0 : to - pointAt - 1;
    int count = to - from - (pointAt < 0 ? 0 : 1);
    if (count == 0) {
      return Double.NaN;
    }
    if (count <= MAX_LONG_DIGITS && digits < SIXTEEN_DIGITS) {
      // Both are exact in a double, so their quotient is the nearest one to the decimal.
      return digits / POWERS_OF_TEN[scale];
    }
    return mark == DecimalMark.POINT
        ? withoutNoise(JavaDoubleParser.parseDouble(text, from, to - from))
        : readOther(row, column, mark);
  }

  /**
   * Removes the noise that binary arithmetic leaves in the 16th or 17th digit. For example,
   * 0.30000000000000004 becomes 0.3. A number that is not that near to one of 13 digits stays.
   */
  private static double withoutNoise(double number) {
    if (!(number > 0 && number < 1e12)) {
      return number;
    }
    // The binary exponent gives the decimal one to within 1, so 12 or 13 digits are kept.
    int scale = 11 - Math.floorDiv(Math.getExponent(number) * 30_103, 100_000);
    double rounded =
        scale < POWERS_OF_TEN.length
            ? Math.rint(number * POWERS_OF_TEN[scale]) / POWERS_OF_TEN[scale]
            : new BigDecimal(number).setScale(scale, RoundingMode.HALF_EVEN).doubleValue();
    return Math.abs(rounded - number) <= NOISE * Math.ulp(number) ? rounded : number;
  }

  private static double readOther(Row row, int column, DecimalMark mark) {
    byte[] text = row.text();
    int from = row.start(column);
    int to = row.end(column);
    int digits = 0;
    boolean ascii = true;
    for (int i = from; i < to; i++) {
      digits += text[i] >= '0' && text[i] <= '9' ? 1 : 0;
      ascii &= text[i] >= 0;
    }
    if (digits == 0 && ascii) {
      return Double.NaN;
    }
    double number = readDecorated(row.cell(column), mark);
    return digits < 16 ? number : withoutNoise(number);
  }

  private static double readDecorated(String cell, DecimalMark mark) {
    Matcher parts = DECORATED.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC));
    if (!parts.matches()
        || !(mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
            .matcher(parts.group(1))
            .matches()) {
      return Double.NaN;
    }
    String digits =
        (mark == DecimalMark.POINT ? NOT_DIGIT_OR_POINT : NOT_DIGIT_OR_COMMA)
            .matcher(parts.group(1))
            .replaceAll("")
            .replace(',', '.');
    if (digits.equals(".")) {
      return Double.NaN;
    }
    int exponent = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2).substring(1));
    if (parts.group(3) != null) {
      exponent += 3 + 3 * "KMBT".indexOf(parts.group(3).toUpperCase(Locale.ROOT));
    }
    return JavaDoubleParser.parseDouble(digits + "e" + exponent);
  }
}
