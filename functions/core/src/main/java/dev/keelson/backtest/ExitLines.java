package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.exits.ExitPlan;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart's columns for the stop and the nearest targets, as they stood at each point's open. */
final class ExitLines {
  private static final int MAX_TARGETS = 4;
  private static final MathContext DIGITS = new MathContext(8);

  private ExitLines() {}

  /** Adds a symbol's stop and target columns to its chart, unless the symbol never had exits. */
  static void addTo(ObjectNode chart, Performance result, Track track) {
    if (!result.exits().hasAny(track)) {
      return;
    }
    List<ExitPlan> plans = new ArrayList<>();
    chart
        .path("time")
        .forEach(seconds -> plans.add(result.exits().at(track, seconds.asLong() * 1000)));
    ObjectNode exits = chart.putObject("exits");
    ArrayNode stops = exits.putArray("stop");
    plans.forEach(plan -> stops.add(price(plan.stop())));
    ArrayNode targets = exits.putArray("targets");
    int most = plans.stream().mapToInt(plan -> plan.targets().size()).max().orElse(0);
    for (int rank = 0; rank < Math.min(most, MAX_TARGETS); rank++) {
      ArrayNode column = targets.addArray();
      for (ExitPlan plan : plans) {
        column.add(price(rank < plan.targets().size() ? plan.targets().get(rank) : null));
      }
    }
  }

  private static @Nullable Double price(ExitPlan.@Nullable Exit exit) {
    return exit == null ? null : exit.price().round(DIGITS).doubleValue();
  }
}
