package dev.keelson.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.testkit.Project;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Generates the manual's page of commands from their declarations, and holds the page to that. */
class CommandReferenceTest {
  private static final String PAGE = "docs/reference/commands.md";

  private static final String INTRODUCTION =
      """
      # Commands

      <!-- CommandReferenceTest generates this page from the commands' declarations. Change those, not this. -->

      ```sh
      ./keelson backtest examples/three-targets.yaml --candles demo --budget 500 --json
      ```

      Every command takes `--help` and `--version`. Its exit status is 0 when it is done, 1 after a failure, and 2 for bad input.
      A value in parentheses is the default. A `TIME` is written as in `2025-03-01` or `2025-03-01T14:00`.

      | Command | What it does |
      |---|---|
      """;

  @Test
  void theManualListsEachCommandAndOptionAsItIsDeclared() throws IOException {
    String generated = page();
    Path copy = Files.writeString(Project.file("infra/cli/target/commands.md"), generated);

    assertThat(Project.file(PAGE))
        .content()
        .as("The page is out of date. Copy %s to %s", copy, PAGE)
        .isEqualToNormalizingNewlines(generated);
  }

  private static String page() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    CommandLine line = new CommandLine(Keelson.class);
    Subcommands.addTo(line, new Terminal(nowhere, nowhere, false, Map.of()), "");
    List<CommandSpec> commands = leaves(line).toList();
    StringBuilder page = new StringBuilder(INTRODUCTION);
    for (CommandSpec command : commands) {
      page.append("| %s | %s |\n".formatted(link(command), description(command)));
    }
    CommandSpec backtest = line.getCommandSpec().subcommands().get("backtest").getCommandSpec();
    commands.forEach(command -> page.append(section(command, backtest)));
    return page.toString();
  }

  private static Stream<CommandSpec> leaves(CommandLine line) {
    return line.getSubcommands().isEmpty()
        ? Stream.of(line.getCommandSpec())
        : line.getSubcommands().values().stream().flatMap(CommandReferenceTest::leaves);
  }

  /**
   * Writes one command's section. The many options of a scenario are listed only under backtest.
   */
  private static String section(CommandSpec command, CommandSpec backtest) {
    List<ArgSpec> all =
        Stream.<ArgSpec>concat(
                command.positionalParameters().stream(),
                command.options().stream()
                    .filter(option -> !option.usageHelp() && !option.versionHelp()))
            .toList();
    StringBuilder text =
        new StringBuilder(
            "\n## `%s`\n\n%s\n".formatted(command.qualifiedName(), description(command)));
    String usage =
        all.stream()
            .filter(argument -> argument.isPositional() || argument.required())
            .map(argument -> (argument.required() ? " %s" : " [%s]").formatted(label(argument)))
            .collect(joining());
    boolean hasOptional = all.stream().anyMatch(each -> each.isOption() && !each.required());
    text.append(
        "\n```\n%s%s%s\n```\n"
            .formatted(command.qualifiedName(), usage, hasOptional ? " [OPTIONS]" : ""));
    List<ArgSpec> listed = all;
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof ScenarioOptions && !command.equals(backtest)) {
        listed = all.stream().filter(each -> !mixin.args().contains(each)).toList();
        text.append(
            "\nIt takes the arguments of %s from `%s` to `%s`, and these:\n"
                .formatted(
                    link(backtest),
                    label(mixin.positionalParameters().get(0)),
                    mixin.options().get(mixin.options().size() - 1).longestName()));
      }
    }
    if (!listed.isEmpty()) {
      text.append("\n| Argument | Meaning |\n|---|---|\n");
    }
    for (ArgSpec argument : listed) {
      text.append("| `%s` | %s |\n".formatted(label(argument), markdown(argument.description())));
    }
    return text.toString();
  }

  private static String label(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
        : argument.paramLabel();
  }

  private static String link(CommandSpec command) {
    return "[`%s`](#%s)"
        .formatted(command.qualifiedName().replace("keelson ", ""), command.qualifiedName("-"));
  }

  private static String description(CommandSpec command) {
    return markdown(command.usageMessage().description());
  }

  /** Marks the options in a description as code, and makes it fit a table's cell. */
  private static String markdown(String[] description) {
    return String.join(" ", description).replaceAll("--[a-z-]+", "`$0`").replace("|", "\\|");
  }
}
