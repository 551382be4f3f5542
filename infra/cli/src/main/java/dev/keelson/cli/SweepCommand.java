package dev.keelson.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.overfitting.Overfitting;
import dev.keelson.schema.Types;
import dev.keelson.sweep.Axis;
import dev.keelson.sweep.Ranking;
import dev.keelson.sweep.Score;
import dev.keelson.sweep.Sweep;
import dev.keelson.sweep.SweepCharts;
import dev.keelson.sweep.Variants;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = "Backtest a config with every combination of some numbers, on all cores.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand implements Runnable {
  /**
   * The fewest indicator columns that variants share. That is enough for a grid's inner axis, and
   * more variants take no more memory.
   */
  private static final int SHARED_COLUMNS = 32;

  /** Short columns are all kept, up to this many values. */
  private static final long SHARED_VALUES = 16_000_000;

  private final Terminal terminal;
  @Mixin private final ScenarioOptions input = new ScenarioOptions();

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "PATH=VALUES",
      description =
          "The values to try for a defined number or a field, as in length=10..50:5, length=3,5,8 or tools[0].length=10..50. Names that are joined by commas get the same value.")
  private List<String> varied;

  @Option(
      names = "--rank",
      paramLabel = "METRIC",
      defaultValue = "return",
      description =
          "Rank by return, sharpe, sortino, profit-factor or drawdown (${DEFAULT-VALUE}).")
  private String rank;

  @Option(
      names = "--min-trades",
      paramLabel = "COUNT",
      defaultValue = "0",
      description = "Rank the variants with fewer trades than this below all others.")
  private int minTrades;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Try only N variants, drawn from a grid of any size.")
  private @Nullable Integer sample;

  @Option(
      names = "--top",
      paramLabel = "COUNT",
      defaultValue = "20",
      description = "How many rows the table has (${DEFAULT-VALUE}).")
  private int top;

  @Option(
      names = "--walk-forward",
      paramLabel = "N",
      description = "Choose the best variant of one period and test it on the next, N times over.")
  private @Nullable Integer folds;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write every row to this file.")
  private @Nullable Path csvFile;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page with a heat map and the best variants' equity.")
  private @Nullable Path htmlFile;

  @Option(names = "--json", description = "Print every row, as one JSON document.")
  private boolean json;

  SweepCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    List<Axis> axes = varied.stream().map(Axis::parse).toList();
    Ranking ranking = ranking();
    Variants variants = sample == null ? Variants.all(axes) : Variants.sample(axes, sample);
    Scenario scenario = input.load(terminal, Backtest.CUSTOM_TOOL_ADVICE);
    // A page shows the whole period's variants beside a walk-forward.
    boolean whole = folds == null || htmlFile != null;
    long count = variants.values().size();
    long backtests = (whole ? count : 0) + (folds == null ? 0 : folds * (count + 1));
    AtomicLong done = new AtomicLong();
    ProgressLine progress = new ProgressLine(terminal, "Running " + backtests + " backtests");
    Sweep sweep =
        new Sweep(
            scenario,
            variants,
            ranking,
            () -> sharedColumns(scenario),
            () -> progress.show(done.incrementAndGet(), backtests));
    SweepTables tables = new SweepTables(axes, ranking);
    try (OutputFile csv = csvFile == null ? null : OutputFile.create(csvFile, input.files());
        OutputFile html = htmlFile == null ? null : OutputFile.create(htmlFile, input.files())) {
      List<Sweep.Fold> walked;
      Sweep.Study study;
      try (progress) {
        walked = folds == null ? List.of() : sweep.walkForward(folds);
        study = whole ? sweep.study() : new Sweep.Study(List.of(), Overfitting.UNKNOWN);
      }
      if (html != null) {
        ObjectNode page = tables.page(study, walked, scenario);
        input.source().pageWarnings(scenario).forEach(page.putArray("warnings")::add);
        page.set("charts", SweepCharts.of(sweep, study.rows(), walked));
        html.line(HtmlReport.of("sweep", page, input.tested(), scenario));
      }
      if (folds == null) {
        report(study, scenario, ranking, tables, csv);
      } else {
        report(walked, scenario, ranking, tables, csv);
      }
    }
  }

  private Ranking ranking() {
    if (minTrades < 0) {
      throw new BadInput("--min-trades: cannot be negative");
    }
    return new Ranking(
        Types.oneOf(Score.Rank.values()).parse(Json.object().put("--rank", rank), "--rank"),
        minTrades);
  }

  private void report(
      Sweep.Study study,
      Scenario scenario,
      Ranking ranking,
      SweepTables tables,
      @Nullable OutputFile csv) {
    warnIfIdle(ranking, study.rows().get(0), "");
    List<ObjectNode> rows = study.rows().stream().map(tables::json).toList();
    if (csv != null) {
      csv.line(SweepTables.csv(rows));
    }
    if (json) {
      ObjectNode document = Json.object();
      document.putArray("variants").addAll(rows);
      document.set("overfitting", study.overfitting().toJson());
      study.overfitting().sentences().forEach(document.putArray("notes")::add);
      terminal.json(input.tested().labelled(document, scenario));
    } else {
      printTested(scenario);
      tables.printRanking(study, top, terminal.out());
    }
  }

  private void report(
      List<Sweep.Fold> walked,
      Scenario scenario,
      Ranking ranking,
      SweepTables tables,
      @Nullable OutputFile csv) {
    walked.forEach(
        fold -> warnIfIdle(ranking, fold.inSample(), " before " + Times.format(fold.split())));
    List<ObjectNode> rows = walked.stream().map(tables::json).toList();
    if (csv != null) {
      csv.line(SweepTables.csv(rows));
    }
    if (json) {
      ObjectNode document = Json.object();
      document.putArray("folds").addAll(rows);
      terminal.json(input.tested().labelled(document, scenario));
    } else {
      printTested(scenario);
      tables.printFolds(walked, terminal.out());
    }
  }

  private void printTested(Scenario scenario) {
    PrintWriter out = terminal.out();
    input.tested().print(scenario, out);
    Summary.row(out, "Period", SweepTables.period(scenario));
    Summary.row(out, "Budget", Summary.money(scenario.budget()) + " " + scenario.symbol().quote());
    out.println();
  }

  private void warnIfIdle(Ranking ranking, Sweep.Row best, String when) {
    if (!ranking.admits(best.score())) {
      terminal.warning(
          "no variant "
              + (minTrades > 0 ? "reached --min-trades " + minTrades : "had an order filled")
              + when);
    }
  }

  /** Holds the columns that are most in use, in at most a third of the memory. */
  private static ColumnStore sharedColumns(Scenario scenario) {
    long length = scenario.tracks().stream().mapToLong(track -> track.candles().size()).sum();
    long wanted = Math.max(SHARED_COLUMNS * length, SHARED_VALUES);
    Cache<List<Object>, double[]> columns =
        Caffeine.newBuilder()
            .maximumWeight(Math.min(wanted, Runtime.getRuntime().maxMemory() / 3 / Double.BYTES))
            .executor(Runnable::run)
            .<List<Object>, double[]>weigher((key, column) -> column.length)
            .build();
    return (indicator, candles) ->
        columns.get(List.of(indicator, candles), key -> indicator.compute(candles));
  }
}
