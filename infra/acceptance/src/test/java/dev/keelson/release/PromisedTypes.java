package dev.keelson.release;

import dev.keelson.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** The committed list of the types that make up the Java API. */
final class PromisedTypes {
  static final String FILE = "infra/acceptance/src/test/promised-types.txt";

  private PromisedTypes() {}

  /** Their binary names, such as {@code dev.keelson.ledger.Order$Status}. */
  static List<String> names() throws IOException {
    return Files.readAllLines(Project.file(FILE)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }
}
