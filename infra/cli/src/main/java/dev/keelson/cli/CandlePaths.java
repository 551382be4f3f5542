package dev.keelson.cli;

import dev.keelson.candlefile.BinaryFormat;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.Part;
import dev.keelson.candlefile.RulesFile;
import dev.keelson.candlefile.Source;
import dev.keelson.tablefile.TableFiles;
import dev.keelson.text.BadInput;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the candle files at a path, and reads none of them. */
final class CandlePaths {
  /** A pipe cannot be read twice, so it is held in memory. */
  private static final int MAX_PIPED_BYTES = 256 << 20;

  private CandlePaths() {}

  /**
   * Lists the candle files at a path, which may be a file, a pipe, a folder or a zip file. There is
   * at least one.
   */
  static List<Part> parts(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return inFolder(path);
    }
    return Files.isRegularFile(path) ? inFile("", path) : inPipe(path);
  }

  private static List<Part> inFolder(Path folder) throws IOException {
    List<Path> paths;
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      paths = all.skip(1).limit(Part.MAX_FILES + 1).sorted().toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    Part.checkFileCount(paths.size());
    List<Part> parts = new ArrayList<>();
    for (Path file : paths) {
      String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
      if (Files.isRegularFile(file) && Part.isData(name)) {
        parts.addAll(inFile(name, file));
        Part.checkFileCount(parts.size());
      }
    }
    if (parts.isEmpty()) {
      throw new BadInput("the folder holds no data file");
    }
    return parts;
  }

  private static List<Part> inFile(String name, Path file) throws IOException {
    if (Files.size(file) > CandleFile.MAX_BYTES) {
      throw new BadInput((name.isEmpty() ? "" : name + ": ") + "a candle file may be at most 1 GB");
    }
    Source source = () -> Files.newInputStream(file);
    Optional<BinaryFormat> format = BinaryFormat.of(source);
    List<Part> parts =
        format.isPresent() ? TableFiles.parts(name, file, format.get()) : Part.of(name, source);
    Path rules = rulesBeside(file);
    return Files.isRegularFile(rules)
        ? parts.stream().map(part -> part.withRules(() -> Files.newInputStream(rules))).toList()
        : parts;
  }

  /** Returns the path of the file that holds the trading rules for a candle file. */
  static Path rulesBeside(Path file) {
    return file.resolveSibling(RulesFile.nameBeside(String.valueOf(file.getFileName())));
  }

  private static List<Part> inPipe(Path pipe) throws IOException {
    byte[] piped = InputFiles.head(pipe, MAX_PIPED_BYTES + 1);
    if (piped.length > MAX_PIPED_BYTES) {
      throw new BadInput("candles from a pipe may be at most 256 MB; save them to a file");
    }
    return Part.of("", Source.of(piped));
  }
}
