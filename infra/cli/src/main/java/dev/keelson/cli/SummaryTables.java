package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.RoundTrip;
import dev.keelson.backtest.Share;
import dev.keelson.backtest.TradeAnalysis;
import dev.keelson.backtest.TradeStats;
import dev.keelson.ledger.Order;
import dev.keelson.market.Symbol;
import dev.keelson.result.Execution;
import dev.keelson.result.FailedOutcome;
import dev.keelson.result.Growth;
import dev.keelson.result.Leg;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints the tables below a summary's figures. An empty table is left out. */
final class SummaryTables {
  private static final int ROWS_SHOWN = 10;
  private static final MathContext PRICE_DIGITS = new MathContext(8);
  private static final List<String> MONTHS =
      List.of("year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "));

  private final PrintWriter out;

  private final boolean several;

  private record Filled(Symbol symbol, long time, Order order) {}

  SummaryTables(PrintWriter out, boolean several) {
    this.out = out;
    this.several = several;
  }

  void shares(Performance result, List<Leg> legs) {
    TextTable table =
        new TextTable(
            1,
            List.of(
                "symbol",
                "profit",
                "of the budget",
                "buy and hold",
                "trades",
                "won",
                "fees",
                "still held"));
    List<Share> shares = Share.of(result, legs);
    for (int i = 0; i < shares.size(); i++) {
      Share share = shares.get(i);
      TradeStats stats = TradeStats.of(result, i);
      table.add(
          List.of(
              share.symbol().toString(),
              Summary.money(share.profit()),
              Summary.percent(share.returnPercent()),
              Summary.percent(share.buyAndHoldPercent()),
              String.valueOf(stats.trades()),
              Summary.number(stats.winRatePercent(), "%"),
              Summary.money(share.fees()),
              Decimals.plain(share.position())));
    }
    out.printf("%nEach symbol's share:%n");
    table.print(out);
  }

  void failures(List<FailedOutcome> failures) {
    if (!failures.isEmpty()) {
      out.printf("%nOutcomes that failed or were refused:%n");
    }
    for (FailedOutcome failure : failures) {
      out.printf(
          "  %s: %s, %s %s%n    %s%n",
          failure.path(),
          failure.code(),
          failure.count() == 1 ? "once, at" : failure.count() + " times, first at",
          Times.format(failure.first()),
          Excerpts.of(failure.message(), 300));
    }
  }

  void months(List<Growth.Month> months) {
    if (months.size() < 2) {
      return;
    }
    Map<Integer, List<String>> years = new TreeMap<>();
    for (Growth.Month month : months) {
      List<String> row =
          years.computeIfAbsent(
              month.month().getYear(),
              year -> new ArrayList<>(Collections.nCopies(MONTHS.size(), "")));
      row.set(0, String.valueOf(month.month().getYear()));
      double percent = month.returnPercent();
      row.set(
          month.month().getMonthValue(),
          Double.isFinite(percent) ? String.format(Locale.ROOT, "%.1f", percent) : "");
    }
    TextTable table = new TextTable(1, MONTHS);
    years.values().forEach(table::add);
    out.printf("%nReturns by month, in %%:%n");
    table.print(out);
  }

  void tools(JsonNode tools) {
    TextTable table =
        new TextTable(2, List.of("path", "tool", "permitted", "refused", "warm-up", "failed"));
    for (JsonNode tool : tools) {
      table.add(
          List.of(
              tool.get("path").asText(),
              Excerpts.of(
                  tool.get(tool.has("when") ? "when" : "type").asText().replaceAll("\\s+", " "),
                  50),
              tool.get("permitted").asText(),
              tool.get("refused").asText(),
              tool.get("warm_up").asText(),
              String.valueOf(tool.get("failed").asInt() - tool.get("warm_up").asInt())));
    }
    out.printf("%nWhat the tools said:%n");
    table.print(out);
  }

  /** Prints the trades' statistics by exit reason, and by strategy and side if those vary. */
  void groups(TradeAnalysis analysis) {
    printGroups("exit reason", analysis.byExitReason(), 1);
    printGroups("entry strategy", analysis.byEntryStrategy(), 2);
    printGroups("side", analysis.bySide(), 2);
  }

  void trades(List<RoundTrip> trips) {
    printLast(
        "closed trades",
        4,
        List.of(
            "entered",
            "exited",
            "side",
            "reason",
            "entry",
            "exit",
            "profit",
            "%",
            "run-up",
            "drawdown"),
        trips,
        trip -> trip.trade().symbol(),
        trip ->
            withResult(
                trip,
                Times.format(trip.trade().enteredAt()),
                Times.format(trip.trade().exitedAt()),
                trip.trade().side().spelling(),
                Excerpts.of(trip.trade().reason(), 30),
                price(trip.trade().entry()),
                price(trip.trade().exit())));
  }

  void openPositions(List<RoundTrip> trips, Performance result) {
    printLast(
        "open positions",
        2,
        List.of("entered", "side", "held", "entry", "profit", "%", "run-up", "drawdown"),
        trips,
        trip -> trip.trade().symbol(),
        trip ->
            withResult(
                trip,
                Times.format(trip.trade().enteredAt()),
                trip.trade().side().spelling(),
                Decimals.plain(result.finalPosition(trip.trade().symbol()).abs()),
                price(trip.trade().entry())));
  }

  void orders(List<Leg> legs) {
    List<Filled> filled = new ArrayList<>();
    for (Leg leg : legs) {
      for (Execution execution : leg.executions()) {
        filled.add(
            new Filled(
                leg.symbol(), leg.candles().openTime(execution.candle()), execution.order()));
      }
    }
    filled.sort(Comparator.comparingLong(Filled::time));
    printLast(
        "filled orders",
        4,
        List.of("time", "filled at", "reason", "side", "quantity", "price", "fee"),
        filled,
        Filled::symbol,
        each ->
            List.of(
                Times.format(each.order.origin().time()),
                Times.format(each.time),
                Excerpts.of(each.order.purpose().reason(), 30),
                each.order.side().spelling(),
                Decimals.plain(each.order.quantity()),
                Decimals.plain(each.order.effectivePrice()),
                Summary.money(each.order.fill().fee())));
  }

  private void printGroups(String title, Map<String, TradeStats> groups, int fewest) {
    if (groups.size() < fewest) {
      return;
    }
    TextTable table =
        new TextTable(1, List.of(title, "trades", "won", "profit factor", "profit", "a trade"));
    groups.forEach(
        (name, stats) ->
            table.add(
                List.of(
                    Excerpts.of(name, 30),
                    String.valueOf(stats.trades()),
                    Summary.number(stats.winRatePercent(), "%"),
                    Summary.number(stats.profitFactor(), ""),
                    Summary.money(stats.profit()),
                    Summary.amount(stats.expectancy(), ""))));
    out.printf("%nTrades by %s:%n", title);
    table.print(out);
  }

  /** Adds a trade's profit, run-up and drawdown to the first cells of its row. */
  private static List<String> withResult(RoundTrip trip, String... first) {
    Stream<String> result =
        Stream.of(
            Summary.money(trip.trade().profit()),
            Summary.percent(trip.trade().profitPercent()),
            Summary.number(trip.runUpPercent(), "%"),
            Summary.number(trip.drawdownPercent(), "%"));
    return Stream.concat(Stream.of(first), result).toList();
  }

  private <T> void printLast(
      String title,
      int leftAligned,
      List<String> header,
      List<T> rows,
      Function<T, Symbol> symbol,
      Function<T, List<String>> cells) {
    if (rows.isEmpty()) {
      return;
    }
    out.println();
    out.println(
        rows.size() > ROWS_SHOWN
            ? "The last " + ROWS_SHOWN + " " + title + " (--json lists all):"
            : title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1) + ":");
    TextTable table = new TextTable(leftAligned + (several ? 1 : 0), after("symbol", header));
    rows.stream()
        .skip(Math.max(0, rows.size() - ROWS_SHOWN))
        .map(row -> after(symbol.apply(row).toString(), cells.apply(row)))
        .forEach(table::add);
    table.print(out);
  }

  /** Puts the symbol's column first, if there are several. */
  private List<String> after(String symbol, List<String> cells) {
    return several ? Stream.concat(Stream.of(symbol), cells.stream()).toList() : cells;
  }

  private static String price(BigDecimal price) {
    return Decimals.plain(price.round(PRICE_DIGITS));
  }
}
