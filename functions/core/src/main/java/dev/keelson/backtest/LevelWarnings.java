package dev.keelson.backtest;

import dev.keelson.Internal;
import dev.keelson.account.SymbolState;
import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.exits.Protection;
import dev.keelson.ledger.Order;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warns of exit levels so far from the entry that they are surely percentages without their sign.
 */
@Internal
public final class LevelWarnings {
  /** A price is unlikely from this multiple of the entry price, or from this fraction of it. */
  private static final BigDecimal UNLIKELY_RATIO = BigDecimal.TEN;

  /** A trail's distance is unlikely below this share of the entry price. */
  private static final BigDecimal UNLIKELY_TRAIL = new BigDecimal("0.0002");

  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private LevelWarnings() {}

  /** The warnings for the exits that a position has now. */
  public static List<String> of(SymbolState state) {
    return List.copyOf(byField(state).values());
  }

  /**
   * The first warning for each field of a market's exits: in its entries, and as they were at the
   * end.
   */
  static Collection<String> of(Leg leg, SymbolState atEnd) {
    Map<String, String> warnings = new LinkedHashMap<>();
    for (Execution execution : leg.executions()) {
      Order order = execution.order();
      Exits exits = order.purpose().exits();
      if (exits != null) {
        byField(exits, order.effectivePrice()).forEach(warnings::putIfAbsent);
      }
    }
    byField(atEnd).forEach(warnings::putIfAbsent);
    return warnings.values();
  }

  private static Map<String, String> byField(SymbolState state) {
    Protection protection = state.protection();
    return protection == null
        ? Map.of()
        : byField(protection.exits(), state.position().entryPrice());
  }

  private static Map<String, String> byField(Exits exits, BigDecimal entry) {
    Map<String, String> warnings = new LinkedHashMap<>();
    if (entry.signum() <= 0) {
      return warnings;
    }
    checkPrice("the stop", exits.stop(), entry, warnings);
    if (exits.targets() != null) {
      exits.targets().forEach(target -> checkPrice("the target", target.level(), entry, warnings));
    }
    checkPrice("trail_after", exits.trailAfter(), entry, warnings);
    Level trail = exits.trail();
    if (trail != null
        && !trail.percent()
        && trail.value().compareTo(entry.multiply(UNLIKELY_TRAIL)) < 0) {
      warnings.put(
          "the trail",
          "the trail is a distance of %s, which is less than 0.02%% of the entry at %s%s"
              .formatted(brief(trail.value()), brief(entry), advice(trail.value())));
    }
    return warnings;
  }

  private static void checkPrice(
      String name, @Nullable Level level, BigDecimal entry, Map<String, String> warnings) {
    if (level == null || level.percent()) {
      return;
    }
    BigDecimal price = level.value();
    if (price.min(entry).multiply(UNLIKELY_RATIO).compareTo(price.max(entry)) <= 0) {
      BigDecimal percent =
          price.subtract(entry).abs().multiply(HUNDRED).divide(entry, 2, RoundingMode.DOWN);
      warnings.putIfAbsent(
          name,
          "%s is a price of %s, which is %s%% %s the entry at %s%s"
              .formatted(
                  name,
                  brief(price),
                  Decimals.plain(percent),
                  price.compareTo(entry) < 0 ? "below" : "above",
                  brief(entry),
                  advice(price)));
    }
  }

  private static String advice(BigDecimal number) {
    return number.compareTo(HUNDRED) < 0
        ? "; if you meant " + brief(number) + "%, write it with the % sign"
        : "";
  }

  private static String brief(BigDecimal number) {
    return Decimals.plain(number.round(new MathContext(8)));
  }
}
