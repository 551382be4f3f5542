package dev.keelson.localstack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Client;
import dev.keelson.function.EnvironmentVariable;
import dev.keelson.http.Request;
import dev.keelson.testkit.Installs;
import dev.keelson.text.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The local cloud, reached through its gateway. */
final class SamStack implements Stack {
  /** Names the Python environment with SAM and MiniStack. */
  private static final String VENV = System.getenv().getOrDefault("KEELSON_EMULATOR", "");

  final LocalCloud cloud;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI gateway;
  private final String password;
  private final String table;
  private final DynamoDbClient dynamo;

  SamStack(Path project, Path folder) throws IOException, InterruptedException {
    Installs.await("emulator");
    cloud = new LocalCloud(Path.of(VENV), folder, freePort());
    try {
      gateway = cloud.start(project);
      password = cloud.password();
      table = cloud.variable(EnvironmentVariable.KEELSON_TABLE);
      dynamo = Clients.at(cloud.endpoint(), DynamoDbClient.builder());
    } catch (Throwable failure) {
      cloud.close();
      throw failure;
    }
  }

  static boolean isAskedFor() {
    return !VENV.isEmpty();
  }

  @Override
  public Client anonymous() {
    return new Client((function, event) -> overHttp(event), "", List.of(), Map.of());
  }

  @Override
  public String password() {
    return password;
  }

  @Override
  public DynamoDbClient dynamo() {
    return dynamo;
  }

  @Override
  public String table() {
    return table;
  }

  @Override
  public Optional<URI> gateway() {
    return Optional.of(gateway);
  }

  @Override
  public boolean deletesSoon() {
    return true;
  }

  @Override
  public void close() {
    dynamo.close();
    cloud.close();
  }

  /** Turns the client's event back into a request, so that the gateway picks the function. */
  private String overHttp(String event) {
    Request request = Request.of(Json.read(event, JsonNode.class));
    HttpRequest.Builder call =
        HttpRequest.newBuilder(gateway.resolve(request.path() + "?" + request.rawQuery()))
            .timeout(Duration.ofMinutes(1))
            .method(request.method(), HttpRequest.BodyPublishers.ofByteArray(request.body()));
    request
        .headers()
        .forEach(
            (name, value) -> {
              if (!name.equals("host")) {
                call.header(name, value);
              }
            });
    if (!request.cookies().isEmpty()) {
      call.header("Cookie", String.join("; ", request.cookies()));
    }
    try {
      HttpResponse<String> reply = http.send(call.build(), HttpResponse.BodyHandlers.ofString());
      ObjectNode payload =
          Json.object().put("statusCode", reply.statusCode()).put("body", reply.body());
      return Json.write(payload.set("cookies", Json.tree(reply.headers().allValues("Set-Cookie"))));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
