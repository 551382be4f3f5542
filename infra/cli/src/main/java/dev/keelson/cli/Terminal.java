package dev.keelson.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.text.Json;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;

/**
 * Where a command writes, and the environment that it reads.
 *
 * @param interactive whether a person is watching, so that progress is worth showing
 */
public record Terminal(
    PrintWriter out, PrintWriter err, boolean interactive, Map<String, String> environment) {
  /**
   * Returns the process's own terminal. The launcher says whether standard error is interactive,
   * which Java cannot tell.
   */
  static Terminal system() {
    return new Terminal(
        writer(FileDescriptor.out),
        writer(FileDescriptor.err),
        Boolean.getBoolean("keelson.terminal"),
        System.getenv());
  }

  void json(Object document) {
    Json.write(document, out);
    out.println();
  }

  void note(String line) {
    err.println(line);
    err.flush();
  }

  void warning(String line) {
    note("warning: " + line);
  }

  void error(String lines) {
    lines.lines().forEach(line -> note("error: " + line));
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8)));
  }
}
