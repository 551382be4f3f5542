package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Requirements;
import dev.keelson.backtest.Scenario;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.replay.Replay;
import dev.keelson.step.CustomEndpoints;
import dev.keelson.strategy.Config;
import dev.keelson.text.Times;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = "Replay an example on a made-up market, and explain its first trades.")
final class DemoCommand implements Runnable {
  private static final long END = Times.parse("2026-01-15T00:00:00Z");
  private static final int HOURS = 14 * 24;

  /** The hours of history before the first cycle, which are enough for an average of 200 days. */
  private static final int HISTORY_HOURS = 210 * 24;

  /**
   * The lines for decisions, which hold two of the example's trades. With the result and the next
   * steps, the output has 40 lines at most.
   */
  private static final int LINES_OF_DECISIONS = 25;

  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "A config to replay instead, such as " + Example.WITH_FORMULAS + ".")
  private @Nullable Path configFile;

  @Option(
      names = "--all",
      description = "Explain every decision that acted, and print the full result.")
  private boolean all;

  @Mixin private final OutputOptions output = new OutputOptions();

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Scenario scenario = configFile == null ? scenario(Example.config(), 0) : own(configFile);
    String name = configFile == null ? Example.FILE : configFile.toString();
    TestedInputs tested =
        new TestedInputs(name, List.of(), List.of("demo"), null, CandleSource.MADE_UP);
    List<JsonNode> reports = new ArrayList<>();
    Performance result =
        output.record(
            Stream.ofNullable(configFile).toList(),
            scenario,
            tested,
            terminal,
            trace ->
                Replay.onSqlite(scenario, CustomEndpoints.NOT_SENT, trace.andThen(reports::add)));
    if (output.isJson()) {
      terminal.json(tested.labelled(result.toJson(), scenario));
      return;
    }
    PrintWriter out = terminal.out();
    out.printf("Replaying %s on 14 days of hourly candles.%n", name);
    CandleSource.MADE_UP.printNotice(out);
    if (all) {
      reports.forEach(report -> Explanation.printActions(report, scenario.config().source(), out));
      Summary.print(result, out);
    } else {
      printFirstDecisions(reports, scenario.config(), out);
      Summary.printBrief(result, out);
    }
    printNextSteps(name, out);
  }

  /** Explains the first cycles that acted: as many as fit the screen, and at least one. */
  private static void printFirstDecisions(List<JsonNode> reports, Config config, PrintWriter out) {
    long lines = 0;
    for (JsonNode report : reports) {
      StringWriter text = new StringWriter();
      Explanation.printActions(report, config.source(), new PrintWriter(text));
      long more = text.toString().lines().count();
      if (lines > 0 && lines + more > LINES_OF_DECISIONS) {
        return;
      }
      out.print(text);
      lines += more;
    }
  }

  private void printNextSteps(String name, PrintWriter out) {
    Map<String, String> steps = new LinkedHashMap<>();
    if (!all) {
      steps.put(
          "See every decision", "keelson demo " + (configFile == null ? "" : name + " ") + "--all");
    }
    steps.put("Backtest a year", "keelson backtest " + name + " --candles demo");
    steps.put("Open the console", "keelson serve --demo");
    steps.put("Write your own", "docs/start/tutorial.md");
    out.printf("%nNext:%n");
    steps.forEach((goal, command) -> out.printf("  %-20s%s%n", goal, command));
  }

  private Scenario own(Path file) {
    Config config = InputFiles.config(file, terminal);
    return InputFiles.about(
        file,
        () -> {
          Requirements.withoutCustomTools(config, Backtest.CUSTOM_TOOL_ADVICE);
          return scenario(Requirements.withMessages(config, null), HISTORY_HOURS);
        });
  }

  private static Scenario scenario(Config config, int history) {
    Candles candles = new DemoMarket(Example.SYMBOL).candles(Interval.H1, END, history + HOURS);
    return new Scenario(config, candles, history, Example.SYMBOL, Example.BUDGET, Terms.DEFAULT);
  }
}
