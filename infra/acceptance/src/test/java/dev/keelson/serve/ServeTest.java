package dev.keelson.serve;

import static dev.keelson.fixture.Deployment.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Cli;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.ServeProcess;
import dev.keelson.fixture.Store;
import dev.keelson.secret.SecureTokens;
import dev.keelson.testkit.Dynalite;
import dev.keelson.testkit.Project;
import dev.keelson.text.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  @Test
  void aDatabaseThatIsEmptyOrGoneBesideItsKeyIsRefused() throws Exception {
    Files.writeString(data.resolve("secret.key"), "the key of an installation");
    Path database = Files.createFile(data.resolve("keelson.db"));
    assertThatThrownBy(() -> new ServeProcess(PASSWORD, "--data", data).close())
        .hasMessageContainingAll("keelson.db is empty", "backup");
    assertThat(Cli.run("reset-password", "--data", data).err()).contains("keelson.db is empty");
    assertThat(database).isEmptyFile();

    Files.delete(database);
    assertThatThrownBy(() -> new ServeProcess(PASSWORD, "--data", data).close())
        .hasMessageContaining("keelson.db is missing");
    assertThat(database).doesNotExist();

    // A first start that was killed before it had made a key leaves this behind.
    Files.delete(data.resolve("secret.key"));
    Files.createFile(database);
    try (ServeProcess serve = new ServeProcess(PASSWORD, "--data", data)) {
      assertThat(serve.call("GET", "/users/self", "").get("name").asText()).isEqualTo("admin");
    }
  }

  @Test
  void clientsThatStopReadingOrSendingDoNotKeepAHaltWaiting() throws Exception {
    List<Socket> stalled = new ArrayList<>();
    try (ServeProcess serve = new ServeProcess(PASSWORD, "--data", data)) {
      String reads =
          "GET %s HTTP/1.1\r\nHost: localhost\r\n\r\n".formatted(consoleScript(serve)).repeat(200);
      String halfSent = "POST /auth HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{";
      for (int i = 0; i < 140; i++) {
        stalled.add(connect(serve, i < 70 ? reads : halfSent));
      }
      // The replies have to fill the sockets' buffers first.
      Thread.sleep(3000);

      assertTimeoutPreemptively(
          Duration.ofSeconds(20), () -> serve.call("POST", "/engine/halt", Map.of()));
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void unfinishedUploadsShareALimitOnMemoryAndGiveItBack() throws Exception {
    String large = "x".repeat(4 << 20);
    String upload =
        "POST /auth HTTP/1.1\r\nHost: localhost\r\nContent-Length: 4500000\r\n\r\n" + large;
    List<Socket> stalled = new ArrayList<>();
    try (ServeProcess serve = new ServeProcess(PASSWORD, "--data", data)) {
      for (int i = 0; i < 40; i++) {
        stalled.add(connect(serve, upload));
      }
      assertThat(serve.send(PASSWORD, "POST", "/users", large).statusCode()).isEqualTo(503);
      serve.call("POST", "/engine/halt", Map.of());

      for (Socket socket : stalled) {
        socket.shutdownOutput();
        socket.getInputStream().readAllBytes();
        socket.close();
      }
      assertThat(serve.send(PASSWORD, "POST", "/users", large).statusCode()).isBetween(400, 413);
    }
  }

  @Test
  void aMalformedRequestGetsAnErrorInJson() throws Exception {
    try (ServeProcess serve = new ServeProcess(PASSWORD, "--data", data)) {
      for (String start :
          List.of(
              "GET /%zz",
              "GET /health/%2e%2e//x?a=%", "GET /health HTTP/1.1\r\nContent-Length: x\r\nA:")) {
        try (Socket socket =
            connect(serve, start + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")) {
          assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
              .startsWith("HTTP/1.1 4")
              .contains("application/json")
              .doesNotContainIgnoringCase("jetty");
        }
      }
    }
  }

  private static String consoleScript(ServeProcess serve) throws Exception {
    Matcher script =
        Pattern.compile("src=\"([^\"]+\\.js)\"")
            .matcher(serve.send(PASSWORD, "GET", "/console/", "").body());
    assertThat(script.find()).isTrue();
    return URI.create("/console/").resolve(script.group(1)).toString();
  }

  private static Socket connect(ServeProcess serve, String request) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(1024);
    socket.connect(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), URI.create(serve.url).getPort()));
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }
}
