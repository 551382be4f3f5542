package dev.keelson.call;

import dev.keelson.call.Section.Figure;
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
 * Gives each figure its one value. {@code 2,410} and {@code 105 110} can each be read in several
 * ways, but the levels of a trade lie close together, and one that is certain settles the rest.
 */
final class Prices {

  /** Two prices that follow each other in a list are no further apart. */
  private static final double CLOSE = 1.5;

  /** Room for twenty prices without a break. */
  private static final int MAX_FIGURE = 200;

  private static final Pattern TWO_GROUPS = Pattern.compile("(\\S++) (\\S++) ?");

  private final Labelled labelled;
  private final boolean decimalCommas;
  private final @Nullable BigDecimal anchor;

  Prices(Labelled labelled, Symbol symbol, boolean russian) throws Doubt {
    this.labelled = labelled;
    List<Figure> prices = new ArrayList<>(labelled.figures(Role.ENTRY));
    prices.addAll(labelled.figures(Role.STOP));
    prices.addAll(labelled.figures(Role.TARGET));
    prices.removeIf(Figure::percent);
    decimalCommas = russian || haveDecimalComma(prices);
    BigDecimal certain = null;
    for (int i = 0; i < prices.size() && certain == null; i++) {
      Figure figure = prices.get(i);
      List<List<BigDecimal>> readings = readings(figure, 1);
      boolean mayBeIndex = figure.first() && figure.text().length() == 1;
      certain = readings.size() == 1 && !mayBeIndex ? readings.get(0).get(0) : null;
    }
    anchor = certain != null || prices.isEmpty() ? certain : byCustom(prices, symbol, russian);
  }

  private static boolean haveDecimalComma(List<Figure> prices) {
    for (Figure price : prices) {
      String text = price.text();
      if (text.indexOf(',') >= 0
          && text.indexOf('.') < 0
          && list(text, ",").isEmpty()
          && WrittenNumbers.readings(text).size() == 1) {
        return true;
      }
    }
    return false;
  }

  Levels levels() throws Doubt {
    return new Levels(levels(Role.ENTRY), levels(Role.TARGET), levels(Role.STOP));
  }

  /** Whether a number that no label took could be one of the trade's prices. */
  boolean resembles(String text) {
    return !near(readings(new Figure(text, false, false, false), 0), CLOSE).isEmpty();
  }

  private List<Level> levels(Role role) throws Doubt {
    List<Level> levels = new ArrayList<>();
    List<Figure> figures = labelled.figures(role);
    boolean endOfZone =
        role == Role.ENTRY && figures.size() == 2 && isNear(List.of(BigDecimal.ONE), CLOSE);
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      if (figure.percent()) {
        levels.add(new Level(percentage(figure), true));
      } else if (endOfZone || !isIndex(figures, i, levels.size() + 1)) {
        for (BigDecimal price : only(figure, role, levels.size() + 1)) {
          levels.add(Level.at(price));
        }
      }
    }
    return levels;
  }

  /** Where prices are small, "Target 1 1.05" is told from two prices by a "Target 2" after it. */
  private boolean isIndex(List<Figure> figures, int i, int ordinal) throws Doubt {
    Figure figure = figures.get(i);
    if (!figure.text().equals(Integer.toString(ordinal))) {
      return false;
    }
    boolean far =
        !isNear(List.of(BigDecimal.valueOf(ordinal)), figure.first() ? CLOSE : Levels.FAR);
    if (far || !figure.first() || i + 1 == figures.size() || figures.get(i + 1).first()) {
      return far;
    }
    int neighbour = ordinal == 1 ? i + 2 : i - 2;
    if (neighbour >= 0
        && neighbour < figures.size()
        && figures.get(neighbour).first()
        && figures.get(neighbour).text().equals(Integer.toString(ordinal == 1 ? 2 : ordinal - 1))) {
      return true;
    }
    throw new Doubt("%s could be a price or a list's numbering".formatted(figure.text()));
  }

  private static BigDecimal percentage(Figure figure) throws Doubt {
    return WrittenNumbers.readings(figure.text()).stream()
        .findFirst()
        .orElseThrow(() -> notANumber(figure));
  }

  private List<BigDecimal> only(Figure figure, Role role, int ordinal) throws Doubt {
    List<List<BigDecimal>> readings = readings(figure, ordinal);
    if (readings.isEmpty()) {
      throw notANumber(figure);
    }
    if (readings.size() > 1) {
      readings = near(readings, Levels.FAR);
    }
    if (readings.size() > 1) {
      readings = near(readings, CLOSE);
    }
    if (readings.size() != 1) {
      throw new Doubt(
          "the %s %s can be read in more than one way"
              .formatted(role.spelling(), Excerpts.quote(figure.text())));
    }
    return readings.get(0);
  }

  private List<List<BigDecimal>> near(List<List<BigDecimal>> readings, double factor) {
    List<List<BigDecimal>> near = new ArrayList<>();
    for (List<BigDecimal> reading : readings) {
      if (isNear(reading, factor)) {
        near.add(reading);
      }
    }
    return near;
  }

  private boolean isNear(List<BigDecimal> reading, double factor) {
    BigDecimal from = anchor;
    return from != null && WrittenNumbers.withinFactor(reading.get(0), from, factor);
  }

  /** Each is one price, or a list of them. */
  private List<List<BigDecimal>> readings(Figure figure, int ordinal) {
    String text = figure.text();
    if (text.length() > MAX_FIGURE) {
      return List.of();
    }
    List<BigDecimal> whole = WrittenNumbers.readings(text);
    if (whole.size() == 1
        && !figure.thousands()
        && text.indexOf(',') < 0
        && text.indexOf(' ') < 0) {
      return List.of(whole);
    }
    Set<List<BigDecimal>> readings = new LinkedHashSet<>();
    whole.forEach(price -> readings.add(List.of(price)));
    if (figure.thousands()) {
      WrittenNumbers.readings(text + "k").forEach(price -> readings.add(List.of(price)));
    }
    if (!decimalCommas || readings.isEmpty()) {
      list(text, ",").ifPresent(readings::add);
    }
    if (text.contains(" ")) {
      list(text, " ").ifPresent(readings::add);
      // A list needs two prices, so more than two groups.
      if (text.indexOf(' ') != text.lastIndexOf(' ')) {
        list(TWO_GROUPS.matcher(text).replaceAll("$1$2;"), ";").ifPresent(readings::add);
      }
    }
    if (figure.first() && text.startsWith(ordinal + " ")) {
      WrittenNumbers.readings(text.substring(text.indexOf(' ')))
          .forEach(price -> readings.add(List.of(price)));
    }
    return List.copyOf(readings);
  }

  /** Only if each part is a number that is close to the one before. */
  private static Optional<List<BigDecimal>> list(String text, String separator) {
    if (!text.contains(separator) || text.length() > MAX_FIGURE) {
      return Optional.empty();
    }
    List<BigDecimal> prices = new ArrayList<>();
    for (String part : text.split(separator, 0)) {
      List<BigDecimal> readings = WrittenNumbers.readings(part);
      if (readings.isEmpty()
          || (part.startsWith("0") && !part.startsWith("0.") && !part.startsWith("0,"))
          || (!prices.isEmpty()
              && !WrittenNumbers.withinFactor(
                  readings.get(0), prices.get(prices.size() - 1), CLOSE))) {
        return Optional.empty();
      }
      prices.add(readings.get(0));
    }
    return prices.size() > 1 ? Optional.of(prices) : Optional.empty();
  }

  /**
   * When no level is certain, English custom decides: a comma parts thousands and a point begins
   * decimals. It does not where the coin or the language speaks against it.
   */
  private static @Nullable BigDecimal byCustom(List<Figure> prices, Symbol symbol, boolean russian)
      throws Doubt {
    String text = prices.get(0).text();
    List<BigDecimal> readings = WrittenNumbers.readings(text);
    if (readings.size() < 2) {
      return text.length() == 1 || (Coins.costsThousands(symbol) && !readings.isEmpty())
          ? readings.get(0)
          : null;
    }
    boolean comma = text.contains(",");
    if (comma && russian && Coins.costsLessThanThousands(symbol)) {
      return readings.get(0);
    }
    boolean doubtful =
        comma
            ? Coins.costsLessThanThousands(symbol) || (russian && !Coins.costsThousands(symbol))
            : Coins.costsThousands(symbol)
                || prices.stream().allMatch(figure -> figure.text().endsWith(".000"));
    if (doubtful) {
      throw new Doubt(
          "%s could be %s or %s"
              .formatted(text, Decimals.plain(readings.get(0)), Decimals.plain(readings.get(1))));
    }
    return readings.get(comma ? 1 : 0);
  }

  private static Doubt notANumber(Figure figure) {
    return new Doubt("%s is not a number".formatted(Excerpts.quote(figure.text())));
  }
}
