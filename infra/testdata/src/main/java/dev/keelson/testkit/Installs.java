package dev.keelson.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * What {@code .ci/run} installs while the build is already going. Each has a file in the folder
 * {@code KEELSON_INSTALLING} until it has ended, well or badly.
 */
public final class Installs {
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private Installs() {}

  public static void await(String name) throws InterruptedException {
    String folder = System.getenv("KEELSON_INSTALLING");
    Instant deadline = Instant.now().plus(PATIENCE);
    while (folder != null && Files.exists(Path.of(folder, name))) {
      assertTrue(Instant.now().isBefore(deadline), "the installation of " + name + " never ended");
      Thread.sleep(200);
    }
  }
}
