package dev.keelson.backtest;

import dev.keelson.exits.Exits;
import dev.keelson.exits.Level;
import dev.keelson.ledger.Order;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.result.Execution;
import dev.keelson.result.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of exit levels that are surely mistakes, and when a result depends on the assumed path of
 * the price inside a candle.
 */
public final class ExitWarnings {
  private ExitWarnings() {}

  public static List<String> of(Performance result) {
    List<String> warnings = new ArrayList<>();
    List<Leg> legs = result.legs();
    for (Leg leg : legs) {
      String owner = legs.size() > 1 ? leg.symbol() + ": " : "";
      LevelWarnings.of(leg, result.portfolio().account().of(leg.symbol()))
          .forEach(warning -> warnings.add(owner + warning));
      warnIfNarrow(owner + "the stop", widths(leg, Exits::stop, true), leg, warnings);
      warnIfNarrow(owner + "the trail", widths(leg, Exits::trail, false), leg, warnings);
    }
    int ambiguous = result.ambiguousCandles();
    if (ambiguous > 0) {
      warnings.add(
          "%d %s both a stop and a target, so which came first is assumed; %s"
              .formatted(
                  ambiguous,
                  ambiguous == 1 ? "candle reached" : "candles reached",
                  advice(result.scenario().candles())));
    }
    return warnings;
  }

  private static void warnIfNarrow(String name, double[] widths, Leg leg, List<String> warnings) {
    if (widths.length == 0) {
      return;
    }
    Candles candles = leg.candles();
    double width = median(DoubleStream.of(widths));
    double typical =
        median(
            IntStream.range(0, candles.size())
                .mapToDouble(i -> (candles.high(i) - candles.low(i)) / candles.close(i)));
    if (width < typical) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s (%.3g%%) is narrower than a typical candle (%.3g%%), so its fills depend on moves that these candles do not show; %s",
              name,
              100 * width,
              100 * typical,
              advice(candles)));
    }
  }

  /**
   * Returns the width of each entry's stop or trailing stop, as a share of the entry price. Unless
   * it is a percentage, a stop is given as a price and a trailing stop as a distance.
   */
  private static double[] widths(Leg leg, Function<Exits, @Nullable Level> field, boolean isPrice) {
    DoubleStream.Builder widths = DoubleStream.builder();
    for (Execution execution : leg.executions()) {
      Order order = execution.order();
      Exits exits = order.purpose().exits();
      Level level = exits == null ? null : field.apply(exits);
      if (level != null) {
        double base = level.percent() ? 100 : order.effectivePrice().doubleValue();
        double share = level.value().doubleValue() / base;
        widths.add(isPrice && !level.percent() ? Math.abs(1 - share) : share);
      }
    }
    return widths.build().toArray();
  }

  private static String advice(Candles candles) {
    return candles.interval() == Interval.M1
        ? "no finer candles can be used, so widen the exits or doubt the result"
        : "run it on finer candles, such as 1m";
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
