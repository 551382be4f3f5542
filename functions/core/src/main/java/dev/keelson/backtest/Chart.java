package dev.keelson.backtest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.formula.Definitions;
import dev.keelson.indicator.CandleValue;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.Timeline;
import dev.keelson.series.LaggedSeries;
import dev.keelson.series.OtherIntervalSeries;
import dev.keelson.series.SeriesCache;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The columns that a chart of a run is drawn from. A long run is merged into fewer points. */
public final class Chart {
  public static final int MAX_POINTS = 20_000;
  private static final int MAX_LINES = 6;
  private static final MathContext DIGITS = new MathContext(8);

  private final Performance result;
  private final Scenario scenario;
  private final Track track;
  private final Candles candles;

  /** How many candles each point stands for. */
  private final int stride;

  /** Merges a range of candles into one value of the chart. The range excludes its end. */
  private interface Merge {
    double of(int from, int to);
  }

  private Chart(Performance result, Track track, int maxPoints) {
    this.track = track;
    this.result = result;
    scenario = result.scenario();
    candles = track.candles();
    stride = (candles.size() - track.first() + maxPoints - 1) / maxPoints;
  }

  /** The result as {@code --json} has it, with its warnings and its chart. */
  public static ObjectNode report(Performance result, List<String> warnings) {
    ObjectNode report = result.toJson();
    warnings.forEach(report.putArray("warnings")::add);
    ExitWarnings.of(result).forEach(report.withArrayProperty("warnings")::add);
    return addTo(report, result, MAX_POINTS);
  }

  /**
   * Adds the first symbol's {@code chart} to a report. With several symbols it also adds {@code
   * charts} by symbol and the {@code portfolio}, and the symbols share the allowance of points.
   */
  public static ObjectNode addTo(ObjectNode report, Performance result, int maxPoints) {
    Scenario scenario = result.scenario();
    if (scenario.tracks().size() == 1) {
      return report.set("chart", of(result, maxPoints));
    }
    EquityCurve curve = result.curve();
    int each = Math.max(1, 4 * maxPoints / (scenario.tracks().size() + 2));
    ObjectNode charts = report.putObject("charts");
    for (Track track : scenario.tracks()) {
      charts.set(
          track.symbol().toString(),
          new Chart(result, track, Math.min(each, maxPoints)).columns(curve));
    }
    report.set("portfolio", PortfolioChart.of(scenario, curve, Math.max(1, maxPoints / 4)));
    return report.set("chart", charts.get(scenario.symbol().toString()));
  }

  /** Returns the chart of the result's first symbol. */
  public static ObjectNode of(Performance result, int maxPoints) {
    Scenario scenario = result.scenario();
    return new Chart(result, scenario.tracks().get(0), maxPoints).columns(result.curve());
  }

  private ObjectNode columns(EquityCurve curve) {
    int first = track.first();
    double[] drawdowns = curve.drawdowns();
    int[] closes = closesOn(curve.timeline());
    ObjectNode chart =
        Json.object()
            .put("symbol", track.symbol().toString())
            .put("interval", candles.interval().spelling())
            .put("budget", Decimals.plain(scenario.budget()));
    ArrayNode times = chart.putArray("time");
    for (int i = first; i < candles.size(); i += stride) {
      times.add(candles.openTime(i) / 1000);
    }
    chart.set("open", column((from, to) -> candles.open(from)));
    chart.set(
        "high",
        column(
            (from, to) ->
                IntStream.range(from, to).mapToDouble(candles::high).max().orElseThrow()));
    chart.set(
        "low",
        column(
            (from, to) -> IntStream.range(from, to).mapToDouble(candles::low).min().orElseThrow()));
    chart.set("close", column((from, to) -> candles.close(to - 1)));
    chart.set("equity", column((from, to) -> curve.equity()[closes[to - 1 - first]]));
    chart.set(
        "drawdown",
        column(
            (from, to) ->
                -100
                    * Arrays.stream(drawdowns, closes[from - first], closes[to - 1 - first] + 1)
                        .max()
                        .orElseThrow()));
    ExitLines.addTo(chart, result, track);
    return chart.set("lines", lines());
  }

  /** The index on the run's timeline of each of this symbol's closes. */
  private int[] closesOn(Timeline timeline) {
    int[] closes = new int[candles.size() - track.first()];
    for (int i = 0, at = 0; i < closes.length; i++) {
      while (timeline.closeTime(at) < candles.closeTime(track.first() + i)) {
        at++;
      }
      closes[i] = at;
    }
    return closes;
  }

  /**
   * Returns the indicators' lines. An indicator on a coarser interval shows, at each candle, the
   * value that a tool would have seen then.
   */
  private ArrayNode lines() {
    ArrayNode lines = Json.array();
    SeriesCache finest = SeriesCache.over(candles);
    Definitions names = Definitions.at(scenario.config().findings().root());
    scenario
        .config()
        .indicators()
        .forEach(
            (interval, indicators) -> {
              SeriesCache sheet = finest.at(interval);
              Candles own = sheet.candles();
              for (Indicator indicator : indicators) {
                if (lines.size() < MAX_LINES
                    && isWorthDrawing(indicator)
                    && !SeriesCache.readsOtherSymbols(indicator)) {
                  double[] values = sheet.of(indicator);
                  Merge latest =
                      (from, to) -> {
                        int closed = own.closedAt(candles.closeTime(to - 1));
                        return closed < indicator.history() ? Double.NaN : values[closed - 1];
                      };
                  String label =
                      names.nameOf(indicator).orElse(indicator.label())
                          + (interval == candles.interval() ? "" : " on " + interval.spelling());
                  lines
                      .addObject()
                      .put("label", label)
                      .put("price_scale", indicator.onPriceScale())
                      .set("values", column(latest));
                }
              }
            });
    return lines;
  }

  /**
   * Whether an indicator needs a line. A candle's own field does not, and an indicator on another
   * interval is drawn under that interval.
   */
  private static boolean isWorthDrawing(Indicator indicator) {
    return !(LaggedSeries.origin(indicator) instanceof CandleValue
        || indicator instanceof OtherIntervalSeries);
  }

  private ArrayNode column(Merge merge) {
    ArrayNode column = Json.array();
    for (int from = track.first(); from < candles.size(); from += stride) {
      double value = merge.of(from, Math.min(candles.size(), from + stride));
      column.add(
          Double.isFinite(value)
              ? Double.valueOf(Decimals.of(value).round(DIGITS).doubleValue())
              : null);
    }
    return column;
  }
}
