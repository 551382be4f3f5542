package dev.keelson.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The peers and oracles in {@code infra/python}. */
public final class Python {
  private Python() {}

  /** Gives what a script prints. Skips the test unless KEELSON_PYTHON names an interpreter. */
  public static String run(String script, Object... arguments)
      throws IOException, InterruptedException {
    String interpreter = requireNonNullElse(System.getenv("KEELSON_PYTHON"), "");
    assumeFalse(interpreter.isEmpty(), "KEELSON_PYTHON is not set");
    Installs.await("peers");
    List<String> command = new ArrayList<>(List.of(interpreter, "-X", "utf8"));
    command.add(Project.file("infra/python/" + script).toString());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Path errors = Files.createTempFile("keelson-python", ".log");
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
      // The packages are installed uncompiled, so without a cache each script compiles pandas anew.
      builder.environment().remove("PYTHONDONTWRITEBYTECODE");
      // On a test's few candles, compiling takes Numba far longer than plain Python takes to run.
      builder.environment().put("NUMBA_DISABLE_JIT", "1");
      Process python = builder.start();
      python.getOutputStream().close();
      String output = new String(python.getInputStream().readAllBytes(), UTF_8);
      assertEquals(0, python.waitFor(), script + " failed:\n" + Files.readString(errors));
      return output;
    } finally {
      Files.delete(errors);
    }
  }
}
