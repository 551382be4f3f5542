package dev.keelson.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A dynalite server on a free loopback port, shared by the tests of one JVM. */
public final class Dynalite {
  /**
   * The script that starts dynalite. Its own command line cannot ask for a free port, or stop when
   * the JVM is killed.
   */
  private static final String START =
      """
      const server = require(process.argv[1])({createTableMs: 0, deleteTableMs: 0});
      server.keepAliveTimeout = 0;
      server.listen(0, '127.0.0.1', () => console.log(server.address().port));
      process.stdin.resume().on('end', () => process.exit());
      """;

  private static @Nullable Dynalite shared;

  /**
   * The server's process. The reference is kept because the server ends when its standard input is
   * closed.
   */
  private final Process process;

  private final URI url;

  private Dynalite() throws IOException {
    process =
        new ProcessBuilder("node", "-e", START, Project.npm("dynalite").toString())
            .redirectErrorStream(true)
            .start();
    String port = process.inputReader().readLine();
    if (port == null || !port.matches("[0-9]+")) {
      throw new IOException("dynalite did not start; \"mvn verify\" installs it. It said: " + port);
    }
    url = URI.create("http://127.0.0.1:" + port);
  }

  public static synchronized URI url() {
    if (shared == null || !shared.process.isAlive()) {
      try {
        shared = new Dynalite();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared.url;
  }
}
