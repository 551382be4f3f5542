package dev.keelson.call;

import dev.keelson.market.Symbol;
import dev.keelson.text.WrittenNumbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message's entries, targets and stops as they were written. They become a {@link TradeCall} if
 * they make sense as a trade.
 */
record WrittenLevels(List<Level> entries, List<Level> targets, List<Level> stops) {

  private static final int MAX_LEVELS = 20;
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
  private static final Comparator<Level> ASCENDING =
      Comparator.comparing(Level::value).thenComparing(Level::percent);

  /**
   * The largest factor between a level and the entry. A number beyond it is more likely a typo or
   * no price at all.
   */
  private static final int NEAR = 3;

  static final int FAR = 10;

  /**
   * Validates the levels and builds the call. If the message names no side, the order of the levels
   * decides it.
   */
  TradeCall call(Symbol symbol, @Nullable Direction named) throws AmbiguousCall {
    List<Level> from = ascending(entries, LevelRole.ENTRY);
    List<Level> to = ascending(targets, LevelRole.TARGET);
    List<Level> stop = ascending(stops, LevelRole.STOP);
    if (to.isEmpty()) {
      throw new AmbiguousCall("it has no target");
    }
    if (stop.size() > 1) {
      throw new AmbiguousCall(
          "it has more than one stop: %s and %s".formatted(stop.get(0), stop.get(1)));
    }
    if (!from.isEmpty() && from.get(0).percent()) {
      throw new AmbiguousCall("the entry %s is not a price".formatted(from.get(0)));
    }
    Direction side = named != null ? named : implied(prices(from), prices(to), prices(stop));
    if (side == Direction.SHORT && !to.get(0).percent()) {
      Collections.reverse(to);
    }
    TradeCall call =
        new TradeCall(
            symbol, side, prices(from), List.copyOf(to), stop.isEmpty() ? null : stop.get(0));
    checkOrder(call);
    checkDistances(call);
    return call;
  }

  private static List<Level> ascending(List<Level> levels, LevelRole role) throws AmbiguousCall {
    List<Level> sorted = new ArrayList<>(levels);
    sorted.sort(ASCENDING);
    for (int i = sorted.size() - 1; i > 0; i--) {
      if (ASCENDING.compare(sorted.get(i), sorted.get(i - 1)) == 0) {
        sorted.remove(i);
      }
    }
    if (sorted.size() > MAX_LEVELS) {
      throw new AmbiguousCall(
          "it has more than %d levels for its %s".formatted(MAX_LEVELS, role.spelling()));
    }
    for (Level level : sorted) {
      if (level.value().signum() <= 0) {
        throw new AmbiguousCall("the %s %s is not above 0".formatted(role.spelling(), level));
      }
      if (level.percent() != sorted.get(0).percent()) {
        throw new AmbiguousCall(
            "its %s is given both in prices and in percentages".formatted(role.spelling()));
      }
    }
    return sorted;
  }

  private static Direction implied(
      List<BigDecimal> from, List<BigDecimal> to, List<BigDecimal> stop) throws AmbiguousCall {
    List<BigDecimal> firsts =
        Stream.of(stop, from, to)
            .filter(prices -> !prices.isEmpty())
            .map(prices -> prices.get(0))
            .toList();
    if (firsts.size() < 2) {
      throw new AmbiguousCall("it does not say whether it is long or short");
    }
    int last = firsts.size() - 1;
    return firsts.get(last).compareTo(firsts.get(last - 1)) > 0 ? Direction.LONG : Direction.SHORT;
  }

  private static void checkOrder(TradeCall call) throws AmbiguousCall {
    Level nearest = call.targets().get(0);
    for (BigDecimal entry : call.entries()) {
      requireBeyond(call.side(), LevelRole.STOP, call.stop(), entry, "entry");
      requireBeyond(call.side(), LevelRole.TARGET, nearest, entry, "entry");
    }
    if (!nearest.percent()) {
      requireBeyond(call.side(), LevelRole.STOP, call.stop(), nearest.value(), "first target");
    }
  }

  private static void requireBeyond(
      Direction side, LevelRole role, @Nullable Level level, BigDecimal price, String name)
      throws AmbiguousCall {
    if (level != null
        && !level.percent()
        && side.gain(price, level.value()) != (role == LevelRole.STOP ? -1 : 1)) {
      int order = level.value().compareTo(price);
      throw new AmbiguousCall(
          "the %s %s is %s the %s of a %s"
              .formatted(
                  role.spelling(),
                  level,
                  order > 0 ? "above" : order < 0 ? "below" : "at",
                  name,
                  side.spelling()));
    }
  }

  private static void checkDistances(TradeCall call) throws AmbiguousCall {
    BigDecimal from =
        call.entries().isEmpty()
            ? call.targets().get(0).percent() ? null : call.targets().get(0).value()
            : call.entries().get(0);
    for (BigDecimal entry : call.entries()) {
      requireWithin(LevelRole.ENTRY, Level.at(entry), from, 2);
    }
    for (Level target : call.targets()) {
      requireWithin(LevelRole.TARGET, target, from, call.side() == Direction.LONG ? FAR : NEAR);
    }
    if (call.stop() != null) {
      requireWithin(LevelRole.STOP, call.stop(), from, NEAR);
    }
  }

  private static void requireWithin(
      LevelRole role, Level level, @Nullable BigDecimal from, int factor) throws AmbiguousCall {
    boolean near =
        level.percent()
            ? level.value().compareTo(factor == FAR ? HUNDRED.multiply(BigDecimal.TEN) : HUNDRED)
                < 0
            : from == null || WrittenNumbers.withinFactor(level.value(), from, factor);
    if (!near) {
      throw new AmbiguousCall(
          "the %s %s is too far from the other levels".formatted(role.spelling(), level));
    }
  }

  private static List<BigDecimal> prices(List<Level> levels) {
    List<BigDecimal> prices = new ArrayList<>();
    for (Level level : levels) {
      if (!level.percent()) {
        prices.add(level.value());
      }
    }
    return List.copyOf(prices);
  }
}
