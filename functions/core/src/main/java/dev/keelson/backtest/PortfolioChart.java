package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Timeline;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.MathContext;
import java.util.Arrays;

/** The equity of a run of several symbols, beside that of holding them all in equal parts. */
final class PortfolioChart {
  private static final MathContext DIGITS = new MathContext(8);

  private PortfolioChart() {}

  static ObjectNode of(Scenario scenario, EquityCurve curve, int maxPoints) {
    Timeline timeline = curve.timeline();
    double[] drawdowns = curve.drawdowns();
    int stride = (timeline.size() + maxPoints - 1) / maxPoints;
    ObjectNode chart = Json.object().put("budget", Decimals.plain(scenario.budget()));
    for (int from = 0; from < timeline.size(); from += stride) {
      int to = Math.min(timeline.size(), from + stride);
      chart.withArrayProperty("time").add(timeline.closeTime(to - 1) / 1000);
      chart.withArrayProperty("equity").add(rounded(curve.equity()[to - 1]));
      chart
          .withArrayProperty("drawdown")
          .add(rounded(-100 * Arrays.stream(drawdowns, from, to).max().orElseThrow()));
      chart
          .withArrayProperty("held")
          .add(
              rounded(
                  scenario.budget().doubleValue()
                      * scenario.buyAndHoldGrowth(timeline.closeTime(to - 1))));
    }
    return chart;
  }

  private static double rounded(double value) {
    return Decimals.of(value).round(DIGITS).doubleValue();
  }
}
