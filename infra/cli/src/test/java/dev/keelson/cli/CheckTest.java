package dev.keelson.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.check.ApiClient;
import dev.keelson.check.DeploymentCheck;
import dev.keelson.fixture.Cli;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Reply;
import dev.keelson.fixture.Store;
import dev.keelson.outbound.Sleeper;
import dev.keelson.testkit.LoopbackServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckTest extends DeploymentTest {
  private static final Map<String, String> PASSWORD = Map.of("KEELSON_PASSWORD", "secret");

  private final List<String> passed = new ArrayList<>();

  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private void check(Sleeper meanwhile) {
    ApiClient remote =
        (method, path, body) -> {
          Reply reply = root.send(method, path, body);
          return new ApiClient.Answer(reply.status(), reply.text());
        };
    try (DeploymentCheck check = new DeploymentCheck(remote, meanwhile, passed::add)) {
      check.run("admin", Deployment.PASSWORD);
    }
  }

  private void assertNothingIsLeft() {
    root = keelson.anonymous.logIn("admin", Deployment.PASSWORD);
    assertThat(List.of("/engine/runs", "/engine/configs", "/exchange/configs", "/scouts/signals"))
        .allMatch(path -> root.get(path).ok().findValues("id").isEmpty());
  }

  @Test
  void aWorkingInstallationPassesAndIsLeftAsItWas() {
    check(duration -> keelson.minutes(1));

    assertThat(passed).endsWith("the signal caused an order", "the schedule caused an order");
    assertNothingIsLeft();
  }

  @Test
  void aScheduleThatNeverFiresIsNamedAndTheRunIsRemovedAllTheSame() {
    assertThatThrownBy(() -> check(duration -> keelson.deliver()))
        .hasMessageContaining("the schedule caused no order");

    assertNothingIsLeft();
  }

  @Test
  void theCommandSaysWhatAnsweredAndKeepsThePasswordOffPlainHttp() {
    try (LoopbackServer server = LoopbackServer.answering(502, "{\"message\": \"Bad Gateway\"}")) {
      Cli failed = Cli.with(PASSWORD, "check", server.url() + "/console/");

      assertThat(failed.status()).isEqualTo(1);
      assertThat(failed.err()).contains("GET /api/health answered 502", "Bad Gateway");
      assertThat(Cli.run("check", server.url()).err()).contains("set KEELSON_PASSWORD");
    }
    assertThat(Cli.with(PASSWORD, "check", "http://keelson.invalid").err())
        .contains("give an https URL");
  }
}
