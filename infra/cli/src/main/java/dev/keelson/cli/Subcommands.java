package dev.keelson.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The commands, in the order that the help lists them. */
final class Subcommands {
  private Subcommands() {}

  /**
   * Adds the commands to the command line. If one is asked for by name, only that one is added,
   * since reading a command's options is slow.
   */
  static void addTo(CommandLine line, Terminal terminal, String asked) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand(terminal));
    commands.put("validate", () -> new ValidateCommand(terminal));
    commands.put("schema", () -> new SchemaCommand(terminal));
    commands.put("backtest", () -> new BacktestCommand(terminal));
    commands.put("replay", () -> new ReplayCommand(terminal));
    commands.put("sweep", () -> new SweepCommand(terminal));
    commands.put("candles", () -> CandlesCommand.withSubcommands(terminal));
    commands.put("calls", () -> new CallsCommand(terminal));
    commands.put("serve", () -> new ServeCommand(terminal));
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("reset-password", () -> new ResetPasswordCommand(terminal));
    commands.put("export", () -> new ExportCommand(terminal));
    commands.put("import", () -> new ImportCommand(terminal));
    commands.put("invoke", () -> new InvokeCommand(terminal));
    if (commands.containsKey(asked)) {
      commands.keySet().removeIf(name -> !name.equals(asked));
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
  }
}
