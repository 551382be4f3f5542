package dev.keelson.cli;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.message.ChatExport;
import dev.keelson.schema.Fault;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the files that a person names. Each problem is bad input that names its file. */
final class InputFiles {
  private InputFiles() {}

  static ConfigReader.Validation validate(Path file) {
    try {
      return ConfigReader.validate(file.toString(), head(file, ConfigReader.MAX_FILE_BYTES + 1));
    } catch (IOException e) {
      return ConfigReader.Validation.failed(
          List.of(new Fault("", Fault.Code.UNREADABLE, reason(e))));
    }
  }

  static Config config(Path file, Terminal terminal) {
    ConfigReader.Validation validation = validate(file);
    validation.warnings().forEach(warning -> terminal.warning(file + ": " + warning.describe()));
    return about(file, validation::orThrow);
  }

  static ChatExport export(Path file, @Nullable ZoneId zone) {
    return about(
        file,
        () -> {
          ChatExport.checkSize(Files.size(file));
          try (InputStream bytes = Files.newInputStream(file)) {
            return ChatExport.read(bytes, zone);
          }
        });
  }

  /** Reads at most that many bytes, so that an endless file is no trouble. */
  static byte[] head(Path file, int limit) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return bytes.readNBytes(limit);
    }
  }

  /** Work on a file's content. */
  interface Reading<T> {
    T read() throws IOException;
  }

  /** Puts the file's name before each line of whatever is wrong. */
  static <T> T about(Path file, Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new BadInput(file + ": " + reason(e), e);
    } catch (BadInput e) {
      throw new BadInput(
          String.valueOf(e.getMessage())
              .lines()
              .map(line -> file + ": " + line)
              .collect(Collectors.joining("\n")),
          e);
    }
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    return requireNonNullElse(reason, e.toString());
  }
}
