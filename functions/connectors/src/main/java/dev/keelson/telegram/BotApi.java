package dev.keelson.telegram;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Calls Telegram's Bot API. Each URL holds the bot's token, so no error message repeats a URL. */
public final class BotApi {
  public static final URI TELEGRAM = URI.create("https://api.telegram.org");

  /**
   * The types of update that the bot asks for. Edits are left out, since an edit is not a new
   * message.
   */
  public static final List<String> WANTED_UPDATES =
      List.of("message", "channel_post", "my_chat_member");

  private static final int MAX_REPLY_BYTES = 4 << 20;

  /** Thrown when a call did not succeed. */
  public static final class BotApiException extends Exception {
    private final int status;
    private final transient JsonNode parameters;

    BotApiException(int status, String message, JsonNode parameters) {
      super(message);
      this.status = status;
      this.parameters = parameters;
    }

    /** Returns Telegram's error code, or zero if there was no answer. */
    public int status() {
      return status;
    }

    public String reason() {
      return requireNonNull(getMessage());
    }

    /** Returns how long Telegram asked to wait, or zero. */
    public Duration retryAfter() {
      return Duration.ofSeconds(Math.max(0, parameters.path("retry_after").asInt()));
    }

    /** Returns the chat's new id if it has become a supergroup, or zero. */
    long newChat() {
      return parameters.path("migrate_to_chat_id").asLong();
    }
  }

  private final GuardedHttp http;
  private final URI server;
  private final String token;

  public BotApi(GuardedHttp http, URI server, String token) {
    this.http = http;
    this.server = server;
    this.token = token;
  }

  /** Gives the reply's {@code result}. */
  public JsonNode call(String method, Map<String, ?> arguments, Duration limit)
      throws BotApiException {
    URI url = URI.create(server.toString().replaceFirst("/+$", "") + "/bot" + token + "/" + method);
    GuardedHttp.OutboundResponse answer;
    try {
      answer =
          http.send(
              GuardedHttp.OutboundRequest.json(
                  url, Map.of(), Json.write(arguments), limit, MAX_REPLY_BYTES));
    } catch (GuardedHttp.NoResponse e) {
      throw new BotApiException(0, e.reason(), Json.object());
    }
    JsonNode reply = Json.readOrMissing(answer.body());
    if (reply.path("ok").asBoolean()) {
      return reply.path("result");
    }
    String said =
        reply
            .path("description")
            .asText("this is not a Bot API reply")
            .replace(token.substring(token.indexOf(':') + 1), "***");
    int status = reply.path("error_code").asInt(answer.status());
    throw new BotApiException(
        status,
        "Telegram answered " + status + ": " + Excerpts.of(said, 200),
        reply.path("parameters"));
  }
}
