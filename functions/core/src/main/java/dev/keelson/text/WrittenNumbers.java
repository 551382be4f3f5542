package dev.keelson.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: {@code 61,000}, {@code 61 000}, {@code 61k}, {@code 60500,5}. */
public final class WrittenNumbers {

  private static final int MAX_LENGTH = 80;
  private static final Pattern WITH_UNIT =
      Pattern.compile("[$€£+]? ?([0-9.,'’ ]*[0-9]\\.?) ?([kKкК])? ?[$€£]?");

  private WrittenNumbers() {}

  /**
   * Returns every value that the text can stand for, the smallest first. {@code 61.000} has two.
   */
  public static List<BigDecimal> candidates(String text) {
    if (text.length() > MAX_LENGTH) {
      return List.of();
    }
    if (isPlain(text)) {
      return List.of(new BigDecimal(text));
    }
    if (isBare(text)) {
      return candidates(text, 0);
    }
    Matcher withUnit = WITH_UNIT.matcher(PlainText.of(text).strip());
    return withUnit.matches()
        ? candidates(withUnit.group(1), withUnit.group(2) == null ? 0 : 3)
        : List.of();
  }

  private static List<BigDecimal> candidates(String number, int zeros) {
    List<BigDecimal> candidates = new ArrayList<>(2);
    for (char decimalMark : new char[] {'.', ','}) {
      String digits = ungrouped(number, decimalMark);
      if (digits != null) {
        BigDecimal value = new BigDecimal(digits).movePointRight(zeros);
        int order = candidates.isEmpty() ? 1 : value.compareTo(candidates.get(0));
        if (order != 0 && Decimals.withinLimits(value)) {
          candidates.add(order < 0 ? 0 : candidates.size(), value);
        }
      }
    }
    return List.copyOf(candidates);
  }

  /**
   * Returns whether neither of two positive numbers is more than {@code factor} times the other.
   * The factor is rounded to a tenth.
   */
  public static boolean withinFactor(BigDecimal a, BigDecimal b, double factor) {
    return a.max(b).compareTo(a.min(b).multiply(BigDecimal.valueOf(Math.round(factor * 10), 1)))
        <= 0;
  }

  /**
   * Returns whether the text is digits with at most one point, which cannot be a thousands
   * separator. Most numbers are, and need no regular expression.
   */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    return !text.isEmpty()
        && areDigits(text, 0, point)
        && areDigits(text, point + 1, text.length())
        && text.length() <= Decimals.MAX_DIGITS
        && (point < 0 || (point > 0 && (text.length() - point != 4 || text.charAt(0) == '0')));
  }

  /**
   * Returns whether the text is only digits with separators between them, without a sign or a unit.
   */
  private static boolean isBare(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isInnerMark = (c == ',' || c == '.' || c == ' ') && i > 0 && i < text.length() - 1;
      if (!isInnerMark && (c < '0' || c > '9')) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /**
   * Returns the number in plain notation, or null if it cannot be a number with this decimal mark.
   */
  private static @Nullable String ungrouped(String number, char decimalMark) {
    int point = number.indexOf(decimalMark);
    String whole = point < 0 ? number : number.substring(0, point);
    String fraction = point < 0 ? "" : number.substring(point + 1);
    if (!areDigits(whole, 0, whole.length())) {
      if (!isGrouped(whole)) {
        return null;
      }
      whole = whole.replace(whole.substring(whole.length() - 4, whole.length() - 3), "");
    }
    return areDigits(fraction, 0, fraction.length()) ? "0" + whole + "." + fraction : null;
  }

  /**
   * Returns whether the text is up to three digits followed by groups of three, all with the same
   * separator.
   */
  private static boolean isGrouped(String whole) {
    int first = whole.length() % 4;
    boolean grouped = first > 0 && whole.charAt(0) != '0' && areDigits(whole, 0, first);
    for (int mark = first; grouped && mark < whole.length(); mark += 4) {
      grouped = whole.charAt(mark) == whole.charAt(first) && areDigits(whole, mark + 1, mark + 4);
    }
    return grouped;
  }

  private static boolean areDigits(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return false;
      }
    }
    return true;
  }
}
