package dev.keelson.cli;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.backtest.TestedSetup;
import dev.keelson.text.BadInput;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. */
@Command(
    name = "keelson",
    description = "A serverless trading-strategy engine.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Keelson.Version.class,
    sortOptions = false,
    usageHelpAutoWidth = true,
    footer = "%nExit status: 0 done, 1 failed, 2 bad input.")
public final class Keelson {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Keelson() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Keelson " + TestedSetup.version()};
    }
  }

  public static void main(String[] arguments) {
    Terminal terminal = Terminal.system();
    try {
      System.exit(run(terminal, arguments));
    } catch (OutOfMemoryError e) {
      terminal.error("not enough memory; allow more, as with JAVA_OPTS=-Xmx2g");
      System.exit(FAILED);
    }
  }

  /** Runs one command, and gives its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    // Otherwise picocli searches every jar for Groovy, and loads java.sql and java.time.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine line = new CommandLine(new Keelson());
    Subcommands.addTo(line, terminal, arguments.length == 0 ? "" : arguments[0]);
    Arguments.register(line);
    int status =
        line.setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((problem, given) -> misused(terminal, problem))
            .setExecutionExceptionHandler((failure, command, parsed) -> failed(terminal, failure))
            .execute(arguments);
    terminal.err().flush();
    // This flushes too. Output that did not reach a full disk is a failure.
    return terminal.out().checkError() && status == DONE ? FAILED : status;
  }

  private static int misused(Terminal terminal, ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    terminal.error(String.valueOf(problem.getMessage()));
    UnmatchedArgumentException.printSuggestions(problem, terminal.err());
    if (command.getSubcommands().isEmpty()) {
      terminal.note("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    } else {
      command.usage(terminal.err());
    }
    return BAD_INPUT;
  }

  private static int failed(Terminal terminal, Exception failure) {
    terminal.error(requireNonNullElse(failure.getMessage(), failure.toString()));
    return failure instanceof BadInput ? BAD_INPUT : FAILED;
  }
}
