package dev.keelson.cli;

import dev.keelson.backtest.Metrics;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.TradeAnalysis;
import dev.keelson.backtest.TradeStats;
import dev.keelson.ledger.Order;
import dev.keelson.result.EquityCurve;
import dev.keelson.result.FailedOutcome;
import dev.keelson.result.Growth;
import dev.keelson.result.Leg;
import dev.keelson.result.Timeline;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints a backtest's result as text. */
final class Summary {
  private Summary() {}

  static void print(Performance result, PrintWriter out) {
    Scenario scenario = result.scenario();
    Timeline timeline = scenario.timeline();
    boolean several = scenario.tracks().size() > 1;
    String quote = " " + scenario.symbol().quote();
    row(
        out,
        "Candles",
        "%d of %s%s, from %s to %s"
            .formatted(
                result.candles(),
                scenario.tracks().stream()
                    .map(track -> track.candles().interval().spelling())
                    .distinct()
                    .collect(Collectors.joining(" and ")),
                several ? " in " + scenario.tracks().size() + " symbols" : "",
                Times.format(timeline.openTime(0)),
                Times.format(timeline.closeTime(timeline.size() - 1))));
    int gaps =
        scenario.tracks().stream()
            .mapToInt(track -> track.candles().slice(track.first(), track.candles().size()).gaps())
            .sum();
    if (gaps > 0) {
      row(out, "Gaps", gaps + ", not filled");
    }
    row(out, "Cycles", result.cycles() + ", of which " + result.warmUpCycles() + " were warm-up");
    row(out, "Orders", counts(result));
    printFailures(result, "; see below", out);
    row(out, "Fees", money(result.fees()) + quote);
    row(out, "Budget", money(scenario.budget()) + quote);
    row(out, "Final equity", money(result.finalEquity()) + quote);
    if (!several && result.finalPosition(scenario.symbol()).signum() != 0) {
      row(
          out,
          "Still held",
          Decimals.plain(result.finalPosition(scenario.symbol())) + " " + scenario.symbol().base());
    }
    row(out, "Return", percent(result.returnPercent()) + " (" + benchmark(result) + ")");
    List<Leg> legs = result.legs();
    EquityCurve curve = result.curve();
    Growth growth = Growth.of(curve);
    TradeAnalysis analysis = new TradeAnalysis(result);
    printMetrics(Metrics.of(result.deals(), curve), growth, out);
    printTradeStats(analysis, quote, out);
    SummaryTables tables = new SummaryTables(out, several);
    if (several) {
      tables.shares(result, legs);
    }
    tables.failures(result.failures().stream().filter(failure -> !failure.isRoutine()).toList());
    tables.months(growth.months());
    tables.tools(result.tools());
    tables.groups(analysis);
    tables.trades(analysis.closed());
    tables.openPositions(analysis.open(), result);
    tables.orders(legs);
    result.scorecard(legs).ifPresent(card -> ScorecardTables.print(card, out));
  }

  /** Prints only the main figures, for output that has to fit one screen. */
  static void printBrief(Performance result, PrintWriter out) {
    String quote = " " + result.scenario().symbol().quote();
    row(out, "Orders", counts(result));
    printFailures(result, "", out);
    row(out, "Fees", money(result.fees()) + quote);
    row(out, "Budget", money(result.scenario().budget()) + quote);
    row(out, "Final equity", money(result.finalEquity()) + quote);
    row(out, "Return", percent(result.returnPercent()) + " (" + benchmark(result) + ")");
  }

  private static void printFailures(Performance result, String hint, PrintWriter out) {
    long skipped = 0;
    long failed = 0;
    for (FailedOutcome failure : result.failures()) {
      if (failure.isRoutine()) {
        skipped += failure.count();
      } else {
        failed += failure.count();
      }
    }
    if (skipped > 0) {
      row(
          out,
          "Skipped",
          skipped + (skipped == 1 ? " entry" : " entries") + ", at max_open_positions");
    }
    if (failed > 0) {
      row(out, "Failures", failed + hint);
    }
  }

  private static void printMetrics(Metrics metrics, Growth growth, PrintWriter out) {
    row(
        out,
        "Yearly return",
        number(growth.yearlyPercent(), "%") + " (Calmar: " + number(growth.calmar(), "") + ")");
    row(
        out,
        "Max drawdown",
        number(metrics.maxDrawdownPercent(), "%")
            + " (the longest: "
            + number(growth.longestDrawdownDays(), " days")
            + ")");
    row(
        out,
        "Sharpe",
        number(metrics.sharpe(), "") + " (Sortino: " + number(metrics.sortino(), "") + ")");
    row(out, "Exposure", number(metrics.exposurePercent(), "%"));
  }

  private static void printTradeStats(TradeAnalysis analysis, String quote, PrintWriter out) {
    TradeStats stats = analysis.stats();
    row(
        out,
        "Trades",
        "%d%s (won: %s, profit factor: %s)"
            .formatted(
                stats.trades(),
                stats.open() > 0 ? ", with " + stats.open() + " still open" : "",
                number(stats.winRatePercent(), "%"),
                number(stats.profitFactor(), "")));
    row(
        out,
        "Average win",
        amount(stats.averageWin(), quote) + " (loss: " + amount(stats.averageLoss(), quote) + ")");
    if (stats.trades() > 0) {
      row(
          out,
          "Expectancy",
          "%s a trade (%s)"
              .formatted(
                  amount(stats.expectancy(), quote), number(analysis.expectancyPercent(), "%")));
      row(out, "Losing streak", analysis.longestLosingStreak() + " at the longest");
      row(
          out,
          "Duration",
          "%s on average (the longest: %s)"
              .formatted(duration(analysis.averageHours()), duration(analysis.longestHours())));
    }
  }

  private static String duration(double hours) {
    if (hours < 1) {
      return number(60 * hours, " minutes");
    }
    return hours < 48 ? number(hours, " hours") : number(hours / 24, " days");
  }

  private static String benchmark(Performance result) {
    return result
        .buyAndHoldAfterWarmUpPercent()
        .map(
            change ->
                (result.scenario().tracks().size() > 1
                        ? "holding all in equal parts: "
                        : "buy and hold: ")
                    + percent(change)
                    + (result.warmUpCycles() > 0 ? ", from the end of the warm-up" : ""))
        .orElse("the warm-up never ended");
  }

  static String amount(double value, String unit) {
    return Double.isFinite(value) ? money(Decimals.of(value)) + unit : "none";
  }

  static String number(double value, String unit) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f%s", value, unit) : "none";
  }

  private static String counts(Performance result) {
    if (result.orders().isEmpty()) {
      return result.failures().isEmpty()
          ? "none; --trace FILE shows what each tool decided"
          : "none";
    }
    Map<Order.Status, Integer> counts = new EnumMap<>(Order.Status.class);
    result.orders().forEach(order -> counts.merge(order.status(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey().spelling())
        .collect(Collectors.joining(", "));
  }

  static void row(PrintWriter out, String label, String value) {
    out.printf("%-14s%s%n", label, value);
  }

  /** Two decimals, or four significant digits for an amount below one. */
  static String money(BigDecimal amount) {
    return amount.abs().compareTo(BigDecimal.ONE) < 0
        ? Decimals.plain(amount.round(new MathContext(4)))
        : amount.setScale(2, RoundingMode.HALF_EVEN).toPlainString();
  }

  static String percent(BigDecimal percent) {
    return (percent.signum() > 0 ? "+" : "") + percent.setScale(2, RoundingMode.HALF_EVEN) + "%";
  }
}
