package dev.keelson.cli;

import dev.keelson.check.ApiClient;
import dev.keelson.check.DeploymentCheck;
import dev.keelson.check.HttpApiClient;
import dev.keelson.outbound.Sleeper;
import dev.keelson.text.BadInput;
import java.net.URI;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = {
      "Check a deployment from outside, with a paper run that is removed again.",
      "The password is KEELSON_PASSWORD. It takes up to two minutes."
    })
final class CheckCommand implements Runnable {
  private static final String VARIABLE = "KEELSON_PASSWORD";

  private final Terminal terminal;

  @Parameters(paramLabel = "URL", description = "The URL of the deployment, or of its console.")
  private URI url = URI.create("");

  @Option(names = "--user", paramLabel = "NAME", description = "The user who logs in (admin).")
  private String user = "admin";

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    String password = terminal.environment().getOrDefault(VARIABLE, "");
    if (password.isEmpty()) {
      throw new BadInput("set " + VARIABLE + " to the password of " + user);
    }
    DeploymentCheck check = new DeploymentCheck(new HttpApiClient(url), Sleeper.REAL, this::passed);
    Runtime.getRuntime().addShutdownHook(new Thread(check::close));
    try (check) {
      check.run(user, password);
    } catch (ApiClient.CheckFailure failure) {
      for (Throwable leftBehind : failure.getSuppressed()) {
        terminal.warning(String.valueOf(leftBehind.getMessage()));
      }
      throw failure;
    }
    passed("all that the check made is removed");
  }

  private void passed(String step) {
    terminal.out().println("ok: " + step);
    terminal.out().flush();
  }
}
