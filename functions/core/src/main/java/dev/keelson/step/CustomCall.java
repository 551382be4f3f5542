package dev.keelson.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.step.CustomEndpoints.Reply;
import dev.keelson.step.CustomEndpoints.Request;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The request that the {@code custom} tool and the {@code custom} outcome have in common. */
public final class CustomCall {
  private static final int MAX_BODY_BYTES = 64 * 1024;
  private static final int MAX_MESSAGE_LENGTH = 300;

  private static final Field<URI> URL =
      Field.required("url", Types.URL, "The http or https URL that is sent a POST.");
  private static final Field<String> KEY =
      Field.optional(
          "key",
          Types.matching("[ -~]{0,1024}", "must be at most 1024 printable ASCII characters"),
          "Sent in the CUSTOM-KEY header.");
  private static final Field<String> SECRET =
      Field.optional("secret", Types.STRING, "Signs the request, in the CUSTOM-SIGNATURE header.");
  private static final Field<List<Template>> PAYLOAD =
      Field.optional(
              "payload", Types.list(Template.TYPE, 0), "The body's strings, with placeholders.")
          .orElse(List.of());

  public static final List<Field<?>> FIELDS = List.of(URL, KEY, SECRET, PAYLOAD);

  private final URI url;
  private final @Nullable String key;
  private final @Nullable String secret;
  private final List<Template> payload;

  public CustomCall(Values values) {
    url = values.get(URL);
    key = values.find(KEY).filter(text -> !text.isEmpty()).orElse(null);
    secret = values.find(SECRET).filter(text -> !text.isEmpty()).orElse(null);
    payload = values.get(PAYLOAD);
  }

  public String body(Cycle cycle) throws StepFailure {
    ArrayNode strings = Json.array();
    payload.forEach(template -> strings.add(template.fill(cycle)));
    String body = Json.write(strings);
    if (body.getBytes(UTF_8).length > MAX_BODY_BYTES) {
      throw new StepFailure("the payload is larger than 64 KB once it is filled in");
    }
    return body;
  }

  /** Sends the body, and fails unless the reply's status is 2xx. */
  public Reply send(Step sender, String body, Cycle cycle) throws StepFailure {
    Request request = new Request(url, key, secret, body, cycle.origin(sender).id());
    Reply reply = cycle.waiting().on(limit -> cycle.endpoints().post(request, limit));
    return switch (reply.status() / 100) {
      case 2 -> reply;
      case 3 -> throw failure(reply, ", and redirects are not followed; use the final URL");
      default -> throw failure(reply, serverMessage(reply));
    };
  }

  /**
   * Makes the failure for a bad reply. It names only the host, since the rest of a URL may hold a
   * token.
   */
  public StepFailure failure(Reply reply, String detail) {
    return new StepFailure(url.getHost() + " answered " + reply.status() + detail);
  }

  private String serverMessage(Reply reply) {
    JsonNode message = Json.readOrMissing(reply.body()).path("message");
    if (!message.isTextual()) {
      return " without a message";
    }
    String text = message.asText();
    for (String credential : Arrays.asList(secret, key)) {
      text = credential == null ? text : text.replace(credential, "***");
    }
    return ": " + Excerpts.of(text, MAX_MESSAGE_LENGTH);
  }
}
