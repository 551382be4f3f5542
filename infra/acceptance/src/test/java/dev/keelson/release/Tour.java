package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.Client;
import dev.keelson.fixture.Reply;
import dev.keelson.text.Json;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Calls routes, and notes each reply's status and the kind of value in each of its fields. */
final class Tour {
  /** Documents, which guards of their own hold. */
  private static final Set<String> DOCUMENTS = Set.of("/openapi.json", "/engine/configs/schema");

  final SortedSet<String> facts = new TreeSet<>();
  private final Client client;

  Tour(Client client) {
    this.client = client;
  }

  /** The body is JSON with single quotes, and a {@code %s} for each value. */
  JsonNode call(String request, String body, Object... values) {
    return call(client, request, body.replace('\'', '"').formatted(values));
  }

  JsonNode call(Client caller, String request, String body) {
    String[] parts = request.split(" ", 2);
    Reply reply = caller.send(parts[0], parts[1], body);
    String route =
        request.replaceAll("\\?.*", "").replaceAll("/[0-9a-v]{20}[\\w-]*", "/{id}")
            + " "
            + reply.status();
    facts.add(route);
    for (String header : List.of("location", "etag")) {
      if (!reply.header(header).isEmpty()) {
        facts.add(route + " header " + header);
      }
    }
    if (reply.header("content-type").startsWith("text/csv")) {
      String file = new String(Base64.getDecoder().decode(reply.text()), UTF_8);
      String[] columns = file.lines().findFirst().orElseThrow().split(",", -1);
      for (int i = 0; i < columns.length; i++) {
        facts.add(route + " column " + (i + 1) + " = " + columns[i]);
      }
    }
    JsonNode answer = Json.readOrMissing(reply.payload().path("body").asText());
    if (!answer.isMissingNode() && !DOCUMENTS.contains(parts[1])) {
      Leaves.of(route + " ", answer, Set.of(), this::note);
    }
    return answer;
  }

  JsonNode call(String request) {
    return call(request, "");
  }

  void get(String... paths) {
    for (String path : paths) {
      call("GET " + path);
    }
  }

  /** Gives the id of what was created. */
  String create(String path, String body, Object... values) {
    return call("POST " + path, body, values).path("id").asText();
  }

  private void note(String path, JsonNode value) {
    // A field that was null may come to hold something, so only its presence is noted.
    facts.add(value.isNull() ? path : path + " = " + kind(value));
  }

  private static String kind(JsonNode value) {
    if (!value.isTextual()) {
      return value.isNumber() ? "number" : "boolean";
    }
    if (value.asText().matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z")) {
      return "time";
    }
    return value.asText().matches("-?\\d{1,15}(\\.\\d+)?") ? "decimal" : "text";
  }
}
