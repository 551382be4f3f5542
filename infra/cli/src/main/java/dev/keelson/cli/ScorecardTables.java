package dev.keelson.cli;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.call.TradeCall;
import dev.keelson.scorecard.Scorecard;
import dev.keelson.scorecard.ScoredCall;
import dev.keelson.scorecard.ScoredCall.Result;
import dev.keelson.scorecard.Totals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints a channel's scorecard as text tables. */
final class ScorecardTables {
  private static final int ROWS_SHOWN = 20;
  private static final int MAX_TARGETS = 10;

  private ScorecardTables() {}

  static void print(Scorecard card, PrintWriter out) {
    if (card.calls().isEmpty()) {
      out.printf("%nThe export has no call; \"keelson calls\" shows how it is read.%n");
      return;
    }
    out.printf("%nThe channel's scorecard:%n");
    totals(List.of(card.all(), card.unedited())).print(out);
    List<ScoredCall> calls = card.calls();
    out.printf(
        "%n%s:%n",
        calls.size() > ROWS_SHOWN
            ? "The last " + ROWS_SHOWN + " calls (--json and --html have all)"
            : "The calls");
    calls(calls.subList(Math.max(0, calls.size() - ROWS_SHOWN), calls.size())).print(out);
  }

  private static TextTable totals(List<Totals> columns) {
    Map<String, Function<Totals, String>> rows = new LinkedHashMap<>();
    rows.put("Calls", totals -> String.valueOf(totals.calls().size()));
    rows.put("Refused", count(Result.REFUSED));
    rows.put("No candles", count(Result.NO_CANDLES));
    rows.put("Not entered", count(Result.NOT_ENTERED));
    rows.put("Entered", totals -> String.valueOf(totals.entered()));
    rows.put("  stopped", count(Result.STOPPED));
    rows.put("  closed", count(Result.CLOSED));
    rows.put("  still open", count(Result.OPEN));
    columns.get(0).targets().stream()
        .limit(MAX_TARGETS)
        .forEach(
            reach ->
                rows.put(
                    "Reached target " + reach.target(), totals -> reached(totals, reach.target())));
    rows.put("Profit after fees", totals -> Summary.money(totals.profit()));
    rows.put("In units of risk", totals -> units(totals.r()));
    rows.put(
        "  for each entered",
        totals -> totals.averageR().map(ScorecardTables::units).orElse("none"));
    TextTable table = new TextTable(1, List.of("", "all", "never edited"));
    rows.forEach(
        (label, value) ->
            table.add(Stream.concat(Stream.of(label), columns.stream().map(value)).toList()));
    return table;
  }

  private static TextTable calls(List<ScoredCall> calls) {
    TextTable table =
        new TextTable(
            8, List.of("message", "time", "symbol", "result", "targets", "profit", "R", "why"));
    for (ScoredCall scored : calls) {
      TradeCall call = scored.call();
      boolean entered = call != null && scored.wasEntered();
      table.add(
          List.of(
              scored.post().number() + (scored.post().edited() ? " (edited)" : ""),
              Times.format(scored.message().sentAt()),
              call == null ? "" : call.symbol().toString(),
              scored.result().code(),
              call != null && entered ? scored.targetsHit() + " of " + call.targets().size() : "",
              entered ? Summary.money(scored.profit()) : "",
              scored.r().map(ScorecardTables::units).orElse(""),
              Excerpts.of(requireNonNullElse(scored.reason(), ""), 100)));
    }
    return table;
  }

  private static Function<Totals, String> count(Result result) {
    return totals -> String.valueOf(totals.count(result));
  }

  private static String reached(Totals totals, int target) {
    return totals.targets().stream()
        .filter(reach -> reach.target() == target)
        .map(
            reach ->
                "%d of %d (%s%%)"
                    .formatted(
                        reach.reached(),
                        reach.of(),
                        reach.percent().setScale(0, RoundingMode.HALF_EVEN)))
        .findFirst()
        .orElse("none");
  }

  private static String units(BigDecimal r) {
    return (r.signum() > 0 ? "+" : "") + r.setScale(2, RoundingMode.HALF_EVEN) + " R";
  }
}
