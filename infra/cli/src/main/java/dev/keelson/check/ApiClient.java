package dev.keelson.check;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;

/** A client of an installation's HTTP API. */
@FunctionalInterface
public interface ApiClient {
  /** A status and a body. */
  record Answer(int status, String body) {}

  /** Thrown when the installation gave no answer, or a wrong one. */
  final class CheckFailure extends RuntimeException {
    CheckFailure(String message) {
      super(message);
    }
  }

  Answer send(String method, String path, String body);

  /** Sends a request that must succeed, and returns its body. */
  default JsonNode call(String method, String path, String body) {
    Answer answer = send(method, path, body);
    JsonNode json = Json.readOrMissing(answer.body());
    if (answer.status() / 100 != 2) {
      throw new CheckFailure(
          "%s %s answered %d: %s"
              .formatted(
                  method,
                  path,
                  answer.status(),
                  Excerpts.quote(json.path("message").asText(answer.body()))));
    }
    return json;
  }
}
