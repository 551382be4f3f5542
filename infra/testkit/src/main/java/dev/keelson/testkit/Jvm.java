package dev.keelson.testkit;

import java.nio.file.Path;
import java.util.List;

/** Starts Java programs. */
public final class Jvm {
  private Jvm() {}

  /** Returns the command that starts a main class, with the settings for a quick start. */
  public static List<String> command(String classPath, String mainClass) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        classPath,
        mainClass);
  }
}
