package dev.keelson.serve;

import static dev.keelson.fixture.Deployment.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.ServeProcess;
import dev.keelson.fixture.Store;
import dev.keelson.secret.SecureTokens;
import dev.keelson.testkit.Dynalite;
import dev.keelson.testkit.Project;
import dev.keelson.text.Json;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ServeTest {
  @TempDir Path data;

  @ParameterizedTest
  @EnumSource(Store.class)
  void afterKill9EveryAcknowledgedWriteIsThereAndRunsGoOn(Store store) throws Exception {
    Object[] where =
        store == Store.SQLITE
            ? new Object[] {"--data", data}
            : new Object[] {
              "--data", data, "--dynamodb", Dynalite.url(), "--table", SecureTokens.id()
            };
    String run;
    List<String> acknowledged = new CopyOnWriteArrayList<>();
    try (ServeProcess first = new ServeProcess(PASSWORD, where)) {
      run = first.startRun(Deployment.BUYER.replace("1h", "1w"));
      first.call("POST", run + "/cycles", "");
      first.await(run + "/cycles", reply -> reply.get("cycles").size() == 1);
      for (int i = 0; i < 30; i++) {
        acknowledged.add(
            first
                .call(
                    "POST", "/engine/configs", Map.of("name", "c" + i, "scheme", Deployment.BUYER))
                .get("id")
                .asText());
      }
    }
    try (ServeProcess second = new ServeProcess(PASSWORD, where)) {
      assertThat(second.call("GET", "/engine/configs", "").findValuesAsText("id"))
          .containsAll(acknowledged);
      assertThat(second.call("GET", "/exchange/configs", "").findValue("key").asText())
          .startsWith("****");
      second.call("POST", run + "/cycles", "");
      assertThat(
              second
                  .await(run, reply -> !reply.get("position").asText().equals("0.01"))
                  .get("position")
                  .asText())
          .isEqualTo("0.02");
    }
  }

  @Test
  void aNewInstallationFromItsFirstPasswordToACleanStop() throws Exception {
    try (ServeProcess serve = new ServeProcess("", "--data", data)) {
      String password = serve.output.get(1).replace("Password: ", "");
      assertThat(serve.send(password, "GET", "/users/self", "").statusCode()).isEqualTo(200);
      assertThat(serve.send(password, "POST", "/users", "x".repeat(7 << 20)).statusCode())
          .isEqualTo(413);
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(data.resolve("secret.key"))))
          .isEqualTo("rw-------");

      assertThat(Cli.run("serve", "--data", data, "--port", 0).err()).contains("in use by another");
      assertThat(
              Cli.run(
                      "serve",
                      "--data",
                      data.resolve("other"),
                      "--port",
                      URI.create(serve.url).getPort())
                  .err())
          .contains("choose another --port");

      String reset =
          Cli.run("reset-password", "--data", data)
              .out()
              .lines()
              .toList()
              .get(1)
              .replace("Password: ", "");
      assertThat(serve.send(password, "GET", "/users/self", "").statusCode()).isEqualTo(401);
      assertThat(serve.send(reset, "GET", "/users/self", "").statusCode()).isEqualTo(200);

      serve.process.toHandle().destroy();
      assertThat(serve.process.waitFor()).isZero();
    }
    try (ServeProcess again = new ServeProcess("", "--data", data)) {
      assertThat(again.output).noneMatch(line -> line.contains("Password"));
    }
    Files.writeString(data.resolve("secret.key"), "another key");
    assertThat(Cli.run("serve", "--data", data, "--port", 0).err())
        .contains("secret.key holds another key");
  }

  @Test
  void theManualsWalkThroughReadsACycle() throws Exception {
    String script =
        Files.readString(Project.file("docs/reference/api.md"))
            .split("```sh\n", -1)[2]
            .split("```", -1)[0];
    try (ServeProcess serve = new ServeProcess(PASSWORD, "--data", data)) {
      ProcessBuilder shell =
          new ProcessBuilder("bash", "-e", "-c", script.replace("http://127.0.0.1:8985", serve.url))
              .directory(data.toFile())
              .redirectErrorStream(true);
      shell.environment().putAll(Map.of("PASSWORD", PASSWORD, "no_proxy", "127.0.0.1"));
      Process curl = shell.start();
      List<String> lines = curl.inputReader().lines().toList();

      assertThat(curl.waitFor()).as("%s", lines).isZero();
      assertThat(
              Json.read(lines.get(lines.size() - 1), JsonNode.class)
                  .at("/cycles/0/strategies/0/tools/0/type")
                  .asText())
          .isEqualTo("hma");
    }
  }
}
