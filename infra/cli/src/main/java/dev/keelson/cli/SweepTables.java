package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.keelson.backtest.Scenario;
import dev.keelson.overfitting.Overfitting;
import dev.keelson.result.Timeline;
import dev.keelson.sweep.Axis;
import dev.keelson.sweep.Ranking;
import dev.keelson.sweep.Sweep;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sweep's results: as rows of JSON, and from those as a table or as CSV. */
final class SweepTables {
  private static final int ROWS_ON_PAGE = 150;
  private static final List<String> SHOWN =
      List.of(
          "/return_percent",
          "/max_drawdown_percent",
          "/sharpe",
          "/trade_stats/profit_factor",
          "/trade_stats/trades",
          "/orders");
  private static final List<String> HEADINGS =
      List.of("return %", "drawdown %", "Sharpe", "profit factor", "trades", "orders");

  private final List<Axis> axes;
  private final Ranking ranking;

  SweepTables(List<Axis> axes, Ranking ranking) {
    this.ranking = ranking;
    this.axes = axes;
  }

  ObjectNode json(Sweep.Row row) {
    return Json.object().<ObjectNode>set("values", values(row)).setAll(row.score().toJson());
  }

  ObjectNode json(Sweep.Fold fold) {
    ObjectNode json =
        Json.object()
            .put("from", Times.format(fold.from()))
            .put("split", Times.format(fold.split()))
            .put("to", Times.format(fold.to()));
    json.set("values", values(fold.inSample()));
    json.set("in_sample", fold.inSample().score().toJson());
    json.set("out_of_sample", fold.outOfSample().toJson());
    return json.set("overfitting", fold.overfitting().toJson());
  }

  /** The tables and sentences of the HTML report. */
  ObjectNode page(Sweep.Study study, List<Sweep.Fold> folds, Scenario scenario) {
    ObjectNode page = Json.object().put("count", study.rows().size());
    page.putArray("variants")
        .addAll(study.rows().stream().limit(ROWS_ON_PAGE).map(this::json).toList());
    page.putArray("folds").addAll(folds.stream().map(this::json).toList());
    ArrayNode luck = page.putArray("luck");
    if (!folds.isEmpty()) {
      Sweep.Fold last = folds.get(folds.size() - 1);
      addLuck(luck, lastChoice(last), last.overfitting());
    }
    addLuck(luck, "In the whole period, " + period(scenario), study.overfitting());
    return page;
  }

  static String period(Scenario scenario) {
    Timeline timeline = scenario.timeline();
    return period(timeline.openTime(0), timeline.closeTime(timeline.size() - 1));
  }

  private static String period(long from, long to) {
    return "from " + Times.format(from) + " to " + Times.format(to);
  }

  private static String lastChoice(Sweep.Fold last) {
    return "In the last period that a variant was chosen on, " + period(last.from(), last.split());
  }

  private static void addLuck(ArrayNode luck, String period, Overfitting figures) {
    figures.sentences().forEach(luck.addObject().put("period", period).putArray("notes")::add);
  }

  void printRanking(Sweep.Study study, int top, PrintWriter out) {
    List<Sweep.Row> rows = study.rows();
    printLegend(out);
    TextTable table = new TextTable(0, join(List.of("rank"), letters(), HEADINGS));
    for (int i = 0; i < Math.min(top, rows.size()); i++) {
      JsonNode score = rows.get(i).score().toJson();
      table.add(
          join(
              List.of("" + (i + 1)),
              plain(rows.get(i)),
              SHOWN.stream().map(path -> cell(score.at(path))).toList()));
    }
    table.print(out);
    out.printf(
        "%n%d variants. Buy and hold: %s%%, from the end of the best one's warm-up.%n",
        rows.size(), cell(rows.get(0).score().toJson().get("buy_and_hold_after_warm_up_percent")));
    long idle = rows.stream().filter(row -> !ranking.admits(row.score())).count();
    if (idle > 0) {
      out.printf(
          "Ranked last, for %s: %d.%n",
          ranking.minTrades() > 0 ? "having too few trades" : "having no order", idle);
    }
    out.println();
    study.overfitting().sentences().forEach(out::println);
    out.println(
        "The best of many variants is partly luck. --walk-forward tests the choice on candles that it has not seen.");
  }

  void printFolds(List<Sweep.Fold> folds, PrintWriter out) {
    printLegend(out);
    TextTable table =
        new TextTable(
            1,
            join(
                List.of("tested from"),
                letters(),
                List.of(
                    "in-sample %", "out-of-sample %", "buy and hold %", "drawdown %", "orders")));
    for (Sweep.Fold fold : folds) {
      JsonNode json = json(fold);
      Stream<String> shown =
          Stream.of(
              "/in_sample/return_percent",
              "/out_of_sample/return_percent",
              "/out_of_sample/buy_and_hold_after_warm_up_percent",
              "/out_of_sample/max_drawdown_percent",
              "/out_of_sample/orders");
      table.add(
          join(
              List.of(Times.format(fold.split())),
              plain(fold.inSample()),
              shown.map(path -> cell(json.at(path))).toList()));
    }
    table.print(out);
    double growth =
        folds.stream()
            .mapToDouble(fold -> 1 + fold.outOfSample().returnPercent() / 100)
            .reduce(1, (a, b) -> a * b);
    out.printf(
        "%nOut of sample, compounded: %s%n", Summary.percent(Decimals.of(100 * (growth - 1))));
    Sweep.Fold last = folds.get(folds.size() - 1);
    out.printf("%n%s:%n", lastChoice(last));
    last.overfitting().sentences().forEach(out::println);
  }

  /**
   * Nested properties become columns such as {@code in_sample.sharpe}. Every cell is a number or a
   * time.
   */
  static String csv(List<? extends JsonNode> rows) {
    StringWriter text = new StringWriter();
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).autoFlush(true).build(text);
    csv.writeRecord(flat(rows.get(0)).keySet());
    rows.forEach(row -> csv.writeRecord(flat(row).values()));
    return text.toString().stripTrailing();
  }

  /** The columns of {@code trade_stats} come last, so that the released ones keep their places. */
  private static Map<String, String> flat(JsonNode row) {
    Map<String, String> cells = new LinkedHashMap<>();
    Map<String, String> tradeStats = new LinkedHashMap<>();
    row.forEachEntry(
        (name, value) ->
            addCells(
                name.equals("values") ? "" : name,
                value,
                (column, cell) ->
                    (column.contains("trade_stats.") ? tradeStats : cells).put(column, cell)));
    cells.putAll(tradeStats);
    return cells;
  }

  private static void addCells(String column, JsonNode value, BiConsumer<String, String> cells) {
    if (value.isObject()) {
      value.forEachEntry(
          (name, inner) -> addCells(column.isEmpty() ? name : column + "." + name, inner, cells));
    } else {
      cells.accept(column, value.asText(""));
    }
  }

  private ObjectNode values(Sweep.Row row) {
    ObjectNode values = Json.object();
    IntStream.range(0, axes.size()).forEach(i -> values.put(axes.get(i).name(), plain(row).get(i)));
    return values;
  }

  private void printLegend(PrintWriter out) {
    IntStream.range(0, axes.size())
        .forEach(i -> out.println(letters().get(i) + " = " + axes.get(i).name()));
    out.println();
  }

  private List<String> letters() {
    return IntStream.range(0, axes.size()).mapToObj(i -> Character.toString('A' + i)).toList();
  }

  private static List<String> plain(Sweep.Row row) {
    return row.values().stream().map(Decimals::plain).toList();
  }

  private static String cell(JsonNode value) {
    return value.isTextual()
        ? new BigDecimal(value.asText()).setScale(2, RoundingMode.HALF_EVEN).toPlainString()
        : value.asText("-");
  }

  private static List<String> join(List<String> first, List<String> second, List<String> third) {
    return Stream.of(first, second, third).flatMap(List::stream).toList();
  }
}
