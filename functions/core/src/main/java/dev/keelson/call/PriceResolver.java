package dev.keelson.call;

import dev.keelson.call.Section.NumberText;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.WrittenNumbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides the value of each number of a call. {@code 2,410} and {@code 105 110} can each be read in
 * several ways. The levels of a trade lie close together, so one unambiguous level settles the
 * others.
 */
final class PriceResolver {

  /** The largest factor between two neighbouring prices of a list. */
  private static final double CLOSE = 1.5;

  /** The longest text of one number, which leaves room for twenty prices without a space. */
  private static final int MAX_NUMBER_LENGTH = 200;

  private static final Pattern TWO_GROUPS = Pattern.compile("(\\S++) (\\S++) ?");

  private final LevelSections levelSections;
  private final boolean decimalCommas;
  private final @Nullable BigDecimal anchor;

  PriceResolver(LevelSections levelSections, Symbol symbol, boolean russian) throws AmbiguousCall {
    this.levelSections = levelSections;
    List<NumberText> prices = new ArrayList<>(levelSections.numbers(LevelRole.ENTRY));
    prices.addAll(levelSections.numbers(LevelRole.STOP));
    prices.addAll(levelSections.numbers(LevelRole.TARGET));
    prices.removeIf(NumberText::percent);
    decimalCommas = russian || haveDecimalComma(prices);
    BigDecimal certain = null;
    for (int i = 0; i < prices.size() && certain == null; i++) {
      NumberText number = prices.get(i);
      List<List<BigDecimal>> candidates = candidates(number, 1);
      boolean mayBeIndex = number.first() && number.text().length() == 1;
      certain = candidates.size() == 1 && !mayBeIndex ? candidates.get(0).get(0) : null;
    }
    anchor = certain != null || prices.isEmpty() ? certain : byConvention(prices, symbol, russian);
  }

  private static boolean haveDecimalComma(List<NumberText> prices) {
    for (NumberText price : prices) {
      String text = price.text();
      if (text.indexOf(',') >= 0
          && text.indexOf('.') < 0
          && list(text, ",").isEmpty()
          && WrittenNumbers.candidates(text).size() == 1) {
        return true;
      }
    }
    return false;
  }

  WrittenLevels levels() throws AmbiguousCall {
    return new WrittenLevels(
        levels(LevelRole.ENTRY), levels(LevelRole.TARGET), levels(LevelRole.STOP));
  }

  /** Returns whether an unlabelled number could be one of the trade's prices. */
  boolean resembles(String text) {
    return !near(candidates(new NumberText(text, false, false, false), 0), CLOSE).isEmpty();
  }

  private List<Level> levels(LevelRole role) throws AmbiguousCall {
    List<Level> levels = new ArrayList<>();
    List<NumberText> numbers = levelSections.numbers(role);
    boolean endOfZone =
        role == LevelRole.ENTRY && numbers.size() == 2 && isNear(List.of(BigDecimal.ONE), CLOSE);
    for (int i = 0; i < numbers.size(); i++) {
      NumberText number = numbers.get(i);
      if (number.percent()) {
        levels.add(new Level(percentage(number), true));
      } else if (endOfZone || !isIndex(numbers, i, levels.size() + 1)) {
        for (BigDecimal price : only(number, role, levels.size() + 1)) {
          levels.add(Level.at(price));
        }
      }
    }
    return levels;
  }

  /**
   * Returns whether a number is a list's numbering. Where prices are near 1, "Target 1 1.05" counts
   * as numbered only if a "Target 2" follows.
   */
  private boolean isIndex(List<NumberText> numbers, int i, int ordinal) throws AmbiguousCall {
    NumberText number = numbers.get(i);
    if (!number.text().equals(Integer.toString(ordinal))) {
      return false;
    }
    boolean far =
        !isNear(List.of(BigDecimal.valueOf(ordinal)), number.first() ? CLOSE : WrittenLevels.FAR);
    if (far || !number.first() || i + 1 == numbers.size() || numbers.get(i + 1).first()) {
      return far;
    }
    int neighbour = ordinal == 1 ? i + 2 : i - 2;
    if (neighbour >= 0
        && neighbour < numbers.size()
        && numbers.get(neighbour).first()
        && numbers.get(neighbour).text().equals(Integer.toString(ordinal == 1 ? 2 : ordinal - 1))) {
      return true;
    }
    throw new AmbiguousCall("%s could be a price or a list's numbering".formatted(number.text()));
  }

  private static BigDecimal percentage(NumberText number) throws AmbiguousCall {
    return WrittenNumbers.candidates(number.text()).stream()
        .findFirst()
        .orElseThrow(() -> notANumber(number));
  }

  private List<BigDecimal> only(NumberText number, LevelRole role, int ordinal)
      throws AmbiguousCall {
    List<List<BigDecimal>> candidates = candidates(number, ordinal);
    if (candidates.isEmpty()) {
      throw notANumber(number);
    }
    if (candidates.size() > 1) {
      candidates = near(candidates, WrittenLevels.FAR);
    }
    if (candidates.size() > 1) {
      candidates = near(candidates, CLOSE);
    }
    if (candidates.size() != 1) {
      throw new AmbiguousCall(
          "the %s %s can be read in more than one way"
              .formatted(role.spelling(), Excerpts.quote(number.text())));
    }
    return candidates.get(0);
  }

  private List<List<BigDecimal>> near(List<List<BigDecimal>> candidates, double factor) {
    List<List<BigDecimal>> near = new ArrayList<>();
    for (List<BigDecimal> candidate : candidates) {
      if (isNear(candidate, factor)) {
        near.add(candidate);
      }
    }
    return near;
  }

  private boolean isNear(List<BigDecimal> candidate, double factor) {
    BigDecimal from = anchor;
    return from != null && WrittenNumbers.withinFactor(candidate.get(0), from, factor);
  }

  /** Returns the ways to read a number. Each candidate is one price or a list of prices. */
  private List<List<BigDecimal>> candidates(NumberText number, int ordinal) {
    String text = number.text();
    if (text.length() > MAX_NUMBER_LENGTH) {
      return List.of();
    }
    List<BigDecimal> whole = WrittenNumbers.candidates(text);
    if (whole.size() == 1
        && !number.thousands()
        && text.indexOf(',') < 0
        && text.indexOf(' ') < 0) {
      return List.of(whole);
    }
    Set<List<BigDecimal>> candidates = new LinkedHashSet<>();
    whole.forEach(price -> candidates.add(List.of(price)));
    if (number.thousands()) {
      WrittenNumbers.candidates(text + "k").forEach(price -> candidates.add(List.of(price)));
    }
    if (!decimalCommas || candidates.isEmpty()) {
      list(text, ",").ifPresent(candidates::add);
    }
    if (text.contains(" ")) {
      list(text, " ").ifPresent(candidates::add);
      // A list needs two prices, so more than two groups.
      if (text.indexOf(' ') != text.lastIndexOf(' ')) {
        list(TWO_GROUPS.matcher(text).replaceAll("$1$2;"), ";").ifPresent(candidates::add);
      }
    }
    if (number.first() && text.startsWith(ordinal + " ")) {
      WrittenNumbers.candidates(text.substring(text.indexOf(' ')))
          .forEach(price -> candidates.add(List.of(price)));
    }
    return List.copyOf(candidates);
  }

  /** Reads a text as a list of prices, if each part is a number that is close to the one before. */
  private static Optional<List<BigDecimal>> list(String text, String separator) {
    if (!text.contains(separator) || text.length() > MAX_NUMBER_LENGTH) {
      return Optional.empty();
    }
    List<BigDecimal> prices = new ArrayList<>();
    for (String part : text.split(separator, 0)) {
      List<BigDecimal> candidates = WrittenNumbers.candidates(part);
      if (candidates.isEmpty()
          || (part.startsWith("0") && !part.startsWith("0.") && !part.startsWith("0,"))
          || (!prices.isEmpty()
              && !WrittenNumbers.withinFactor(
                  candidates.get(0), prices.get(prices.size() - 1), CLOSE))) {
        return Optional.empty();
      }
      prices.add(candidates.get(0));
    }
    return prices.size() > 1 ? Optional.of(prices) : Optional.empty();
  }

  /**
   * Chooses the reference price when every level is ambiguous. By English convention a comma
   * separates thousands and a point begins decimals. The call is refused if the coin's usual price
   * or the language contradicts that.
   */
  private static @Nullable BigDecimal byConvention(
      List<NumberText> prices, Symbol symbol, boolean russian) throws AmbiguousCall {
    String text = prices.get(0).text();
    List<BigDecimal> candidates = WrittenNumbers.candidates(text);
    if (candidates.size() < 2) {
      return text.length() == 1 || (Coins.costsThousands(symbol) && !candidates.isEmpty())
          ? candidates.get(0)
          : null;
    }
    boolean comma = text.contains(",");
    if (comma && russian && Coins.costsLessThanThousands(symbol)) {
      return candidates.get(0);
    }
    boolean doubtful =
        comma
            ? Coins.costsLessThanThousands(symbol) || (russian && !Coins.costsThousands(symbol))
            : Coins.costsThousands(symbol)
                || prices.stream().allMatch(number -> number.text().endsWith(".000"));
    if (doubtful) {
      throw new AmbiguousCall(
          "%s could be %s or %s"
              .formatted(
                  text, Decimals.plain(candidates.get(0)), Decimals.plain(candidates.get(1))));
    }
    return candidates.get(comma ? 1 : 0);
  }

  private static AmbiguousCall notANumber(NumberText number) {
    return new AmbiguousCall("%s is not a number".formatted(Excerpts.quote(number.text())));
  }
}
