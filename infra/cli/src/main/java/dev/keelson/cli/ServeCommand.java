package dev.keelson.cli;

import dev.keelson.serve.DemoRuns;
import dev.keelson.serve.Server;
import dev.keelson.text.BadInput;
import dev.keelson.user.Users;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Run the console, the API and the schedule in this process, until it is stopped.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  private static final int MAX_PORT = 65_535;

  private final Terminal terminal;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      defaultValue = "8985",
      description = "The port to listen on, or 0 for a free one (${DEFAULT-VALUE}).")
  private int port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "The address to listen on (${DEFAULT-VALUE}).")
  private String address;

  @Mixin private final LocationOptions where = new LocationOptions();

  @Option(
      names = "--allow-private-urls",
      description = "Let users' URLs lead to loopback and private addresses.")
  private boolean allowPrivateUrls;

  @Option(
      names = "--behind-proxy",
      description = "Take callers' addresses from the X-Forwarded-For of a reverse proxy.")
  private boolean behindProxy;

  @Option(
      names = "--demo",
      description = "Give a new installation example runs on a made-up market, with a history.")
  private boolean demo;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > MAX_PORT) {
      throw new BadInput("--port must be from 0 to " + MAX_PORT);
    }
    RootPassword password = RootPassword.of(terminal);
    Server.Options options =
        new Server.Options(
            where.location(), new InetSocketAddress(address, port), allowPrivateUrls, behindProxy);
    try (Server server =
        InputFiles.about(
            where.location().data(), () -> new Server(options, password, terminal.environment()))) {
      if (server.host().bean(Users.class).ensureRoot()) {
        terminal.out().println(password.announcement("admin"));
        terminal.out().flush();
        if (demo) {
          server.answer();
          terminal.note("Making the example runs and their history, at " + server.url());
          DemoRuns.create(server, password, terminal::note);
        }
      } else if (demo) {
        terminal.note("This installation is not new, so --demo adds nothing to it.");
      }
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server)));
      server.start();
      terminal.out().println("Keelson is at " + server.url());
      terminal.out().flush();
      Thread.currentThread().join();
    }
    return Keelson.DONE;
  }

  /**
   * Stops the server and exits with success, since a signal is the normal way to end this command.
   */
  private void stop(Server server) {
    server.close();
    terminal.note("Stopped.");
    Runtime.getRuntime().halt(Keelson.DONE);
  }
}
