package dev.keelson.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Chart;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import java.util.List;

/**
 * Runs a backtest, and fits it into Lambda's reply. Its orders and trades stay whole, and its chart
 * gives way.
 */
final class BacktestReply {
  private static final int MAX_ORDERS = 10_000;
  private static final int MAX_BYTES = 5_900_000;
  private static final int FEWEST_POINTS = 1000;

  private BacktestReply() {}

  static ObjectNode of(Scenario scenario, List<String> warnings) {
    Performance result = Backtest.withAtMost(MAX_ORDERS, scenario);
    ObjectNode report = Chart.report(result, warnings);
    int points = report.has("charts") ? Chart.MAX_POINTS : report.at("/chart/time").size();
    while (bytesInReply(report) > MAX_BYTES) {
      points /= 2;
      if (points < FEWEST_POINTS) {
        throw new BadInput(
            "the result is larger than 6 MB; use fewer candles, or the command line");
      }
      Chart.addTo(report, result, points);
    }
    return report;
  }

  /** The body is a string within the reply, so it is escaped once more. */
  private static int bytesInReply(ObjectNode report) {
    return Json.write(Json.write(report)).getBytes(UTF_8).length;
  }
}
