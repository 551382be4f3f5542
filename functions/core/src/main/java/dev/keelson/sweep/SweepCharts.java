package dev.keelson.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.result.EquityCurve;
import dev.keelson.text.Json;
import java.util.List;

/**
 * Builds the data for the charts of a sweep's page. The curves come from running their variants
 * again.
 */
public final class SweepCharts {
  private static final int CURVES = 5;
  private static final int MAX_POINTS = 2000;

  private SweepCharts() {}

  /** Returns the heat map and the curves. Without folds, the out-of-sample curve is empty. */
  public static ObjectNode of(Sweep sweep, List<Sweep.Row> ranked, List<Sweep.Fold> folds) {
    ObjectNode charts = Json.object().put("metric", sweep.ranking().by().field());
    charts.set("heat_map", HeatMap.of(sweep.axes(), ranked, sweep.ranking()));
    ArrayNode best = charts.putArray("best");
    for (Sweep.Row row : ranked.subList(0, Math.min(CURVES, ranked.size()))) {
      addPoints(best.addArray(), sweep.curve(row), 1, MAX_POINTS);
    }
    ArrayNode held = charts.putArray("buy_and_hold");
    for (JsonNode point : best.path(0)) {
      long seconds = point.get(0).asLong();
      held.addArray().add(seconds).add(percent(sweep.scenario().buyAndHoldGrowth(1000 * seconds)));
    }
    ArrayNode joined = charts.putArray("out_of_sample");
    double growth = 1;
    for (Sweep.Fold fold : folds) {
      growth =
          addPoints(joined, sweep.outOfSampleCurve(fold), growth, 1 + MAX_POINTS / folds.size());
    }
    return charts;
  }

  /**
   * Adds pairs of a time in seconds and the return in percent, compounded onto an earlier growth.
   * Gives the growth at the end, whose point is always among them.
   */
  private static double addPoints(ArrayNode points, EquityCurve curve, double earlier, int most) {
    double[] equity = curve.equity();
    int stride = (equity.length + most - 1) / most;
    double growth = earlier;
    for (int i = (equity.length - 1) % stride; i < equity.length; i += stride) {
      growth = earlier * equity[i] / curve.budget();
      points.addArray().add(curve.timeline().closeTime(i) / 1000).add(percent(growth));
    }
    return growth;
  }

  private static double percent(double growth) {
    return Math.rint(1e6 * (growth - 1)) / 1e4;
  }
}
