package dev.keelson.cli;

import dev.keelson.backup.Import;
import dev.keelson.serve.DataFolder;
import dev.keelson.serve.Installation;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = {
      "Fill a new installation from an export.",
      "The export's password must be in KEELSON_EXPORT_PASSWORD."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private final LocationOptions where = new LocationOptions();

  @Parameters(paramLabel = "FILE", description = "A file from \"keelson export\".")
  private Path file;

  ImportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Import export = InputFiles.about(file, () -> new Import(file));
    String password = terminal.environment().getOrDefault(ExportCommand.PASSWORD, "");
    if (password.isEmpty()) {
      throw new BadInput("set " + ExportCommand.PASSWORD + " to the password of the export");
    }
    String dataKey = export.dataKey(password);
    Installation.Location location = where.location();
    DataFolder folder = new DataFolder(location.data());
    // A key made up here would not be the one that the functions read from Secrets Manager.
    if (location.dynamodb() != null && !Files.exists(folder.keyFile())) {
      throw new BadInput(
          "put the key of the installation at --dynamodb into "
              + folder.keyFile()
              + " first; docs/how-to/back-up-and-move.md shows how");
    }
    FileChannel lock = InputFiles.about(location.data(), folder::lock);
    try (lock;
        Installation installation =
            Installation.open(location, Clock.systemUTC(), terminal.environment())) {
      Import.Result result =
          export.into(installation.table(), dataKey, folder.key(), System.currentTimeMillis());
      terminal.out().println("Imported " + result.items() + " items.");
      if (result.stoppedRuns() > 0) {
        terminal
            .out()
            .println(
                "Live runs left stopped: "
                    + result.stoppedRuns()
                    + ". Start them once the old installation has stopped trading.");
      }
    }
    return Keelson.DONE;
  }
}
