package dev.keelson.check;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;

/** An installation as an outsider reaches it. */
@FunctionalInterface
public interface ApiClient {
  /** A status and a body. */
  record Answer(int status, String body) {}

  /** The installation gave no answer, or not the one that a working one gives. */
  final class CheckFailure extends RuntimeException {
    CheckFailure(String message) {
      super(message);
    }
  }

  Answer send(String method, String path, String body);

  /** The body of a call that must succeed. */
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
