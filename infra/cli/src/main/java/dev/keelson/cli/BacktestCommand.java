package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Performance;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Why;
import dev.keelson.text.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backtest", description = "Run a config over past candles, in memory.")
final class BacktestCommand implements Runnable {
  private final Terminal terminal;
  @Mixin private final ScenarioOptions input = new ScenarioOptions();
  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(
      names = "--why",
      paramLabel = "TIME",
      description =
          "Print the decision of the latest cycle up to this time, instead of the result.")
  private @Nullable GivenTime why;

  BacktestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (why != null && output.writesFiles()) {
      throw new BadInput(
          "--why prints one cycle, so it cannot be given with --trace, --html or --trades");
    }
    Scenario scenario = input.load(terminal, Backtest.CUSTOM_TOOL_ADVICE);
    if (why != null) {
      explain(Why.at(scenario, input.time(why)), scenario);
      return;
    }
    Performance result =
        output.record(
            input.files(),
            scenario,
            input.tested(),
            terminal,
            trace ->
                output.draws() && !output.traces()
                    ? Backtest.forChart(scenario)
                    : Backtest.run(scenario, output.traces() ? trace : null));
    output.print(result, input.tested(), terminal);
  }

  private void explain(JsonNode report, Scenario scenario) {
    if (output.isJson()) {
      terminal.json(input.source().labelled(report));
    } else {
      input.source().printNotice(terminal.out());
      Explanation.print(report, scenario.config().source(), terminal.out());
    }
  }
}
