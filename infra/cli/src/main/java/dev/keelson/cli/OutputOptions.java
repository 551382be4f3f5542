package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.ExitWarnings;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.RoundTrip;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.TradeAnalysis;
import dev.keelson.text.Csv;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the results of a run over candles go. */
final class OutputOptions {
  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write each cycle's report to this file, one on a line.")
  private @Nullable Path traceFile;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page with the charts and metrics.")
  private @Nullable Path htmlFile;

  @Option(names = "--trades", paramLabel = "FILE", description = "Write the closed trades as CSV.")
  private @Nullable Path tradesFile;

  boolean traces() {
    return traceFile != null;
  }

  boolean writesFiles() {
    return traceFile != null || htmlFile != null || tradesFile != null;
  }

  boolean draws() {
    return htmlFile != null;
  }

  boolean isJson() {
    return json;
  }

  /**
   * Runs the job, and gives it the trace file for its reports. No output may overwrite one of the
   * input files.
   */
  Performance record(
      List<Path> inputs,
      Scenario scenario,
      TestedInputs tested,
      Terminal terminal,
      Function<Consumer<JsonNode>, Performance> job) {
    long span = scenario.end() - scenario.start();
    try (OutputFile trace = traceFile == null ? null : OutputFile.create(traceFile, inputs);
        OutputFile html = htmlFile == null ? null : OutputFile.create(htmlFile, inputs);
        OutputFile trades = tradesFile == null ? null : OutputFile.create(tradesFile, inputs);
        ProgressLine progress = new ProgressLine(terminal, "Running cycles")) {
      Performance result =
          job.apply(
              report -> {
                if (trace != null) {
                  trace.line(Json.write(report));
                }
                if (terminal.interactive()) {
                  progress.show(Times.parse(report.path("time").asText()) - scenario.start(), span);
                }
              });
      if (html != null) {
        html.line(HtmlReport.of(result, tested));
      }
      if (trades != null) {
        trades.line(
            Csv.of(
                    RoundTrip.FIELDS,
                    new TradeAnalysis(result).closed().stream().map(RoundTrip::toJson).toList())
                .stripTrailing());
      }
      return result;
    }
  }

  void print(Performance performance, TestedInputs tested, Terminal terminal) {
    ExitWarnings.of(performance).forEach(terminal::warning);
    if (json) {
      terminal.json(tested.labelled(performance.toJson(), performance.scenario()));
    } else {
      tested.print(performance.scenario(), terminal.out());
      Summary.print(performance, terminal.out());
    }
  }
}
