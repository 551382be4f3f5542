package dev.keelson.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import dev.keelson.inbound.MessageReceiver;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import dev.keelson.secret.SecureTokens;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Reads Telegram's updates, from the webhook or from polling. */
@Singleton
public final class TelegramUpdates {
  private static final String SECRET_HEADER = "x-telegram-bot-api-secret-token";

  /**
   * The longest text that is accepted, which is four times Telegram's limit. It keeps a forged
   * update small enough to store.
   */
  private static final int MAX_TEXT = 16 * 1024;

  private final TelegramStore store;
  private final MessageReceiver receiver;
  private final Clock clock;

  TelegramUpdates(TelegramStore store, MessageReceiver receiver, Clock clock) {
    this.store = store;
    this.receiver = receiver;
    this.clock = clock;
  }

  void receive(Request request) {
    String given = request.header(SECRET_HEADER).orElse("");
    if (store.bot().filter(bot -> SecureTokens.matches(given, bot.webhookSecretHash())).isEmpty()) {
      throw new HttpProblem(401, "the secret token is wrong");
    }
    accept(Json.readOrMissing(new String(request.body(), UTF_8)));
  }

  /**
   * Handles one update, and throws only if storage fails. Updates of no use, such as edits, are
   * ignored and not refused. Telegram would send a refused update again and again, while that
   * chat's later ones wait.
   */
  public void accept(JsonNode update) {
    JsonNode post = update.has("message") ? update.get("message") : update.path("channel_post");
    JsonNode chat =
        post.isMissingNode() ? update.path("my_chat_member").path("chat") : post.path("chat");
    if (!chat.path("id").isIntegralNumber()) {
      return;
    }
    long chatId = chat.get("id").asLong();
    if (post.has("migrate_to_chat_id")) {
      store.recordMigration(chatId, post.get("migrate_to_chat_id").asLong());
    } else if (post.has("migrate_from_chat_id")) {
      store.recordMigration(post.get("migrate_from_chat_id").asLong(), chatId);
    }
    String text = post.path(post.has("text") ? "text" : "caption").asText("");
    if (!text.isEmpty()
        && text.length() <= MAX_TEXT
        && post.path("message_id").isIntegralNumber()) {
      deliver(post, chatId, text);
    }
    store.recordChat(describe(chat));
  }

  /**
   * Stores a message in its chat's channel. If the chat has a former id, that channel gets a copy,
   * so that configs which name it keep working.
   */
  private void deliver(JsonNode post, long chat, String text) {
    long now = clock.millis();
    String id = id(post, chat);
    long sentAt = time(post.path("date"), now).orElse(now);
    Post place = place(post, now);
    Channel linked =
        post.path("is_automatic_forward").asBoolean()
            ? Channel.telegram(post.at("/sender_chat/id").asLong())
            : null;
    receiver.accept(
        Channel.telegram(chat), new Message(id, sentAt, now, sender(post), text, linked, place));
    store
        .formerId(chat)
        .ifPresent(
            former ->
                receiver.accept(
                    Channel.telegram(former),
                    new Message(
                        id, sentAt, now, sender(post), text, Channel.telegram(chat), place)));
  }

  /**
   * Returns a message's unique id. Outside channels and supergroups each bot has its own numbering,
   * so the bot's id is added there.
   */
  private String id(JsonNode post, long chat) {
    String id = chat + " " + post.get("message_id").asLong();
    String type = post.at("/chat/type").asText();
    return type.equals("channel") || type.equals("supergroup")
        ? id
        : store.numberedBy().map(bot -> id + " " + bot).orElse(id);
  }

  private static Post place(JsonNode post, long now) {
    JsonNode parent = post.path("reply_to_message");
    // In a forum, a message that answers no other is given as a reply to its topic.
    boolean isReply =
        parent.path("message_id").isIntegralNumber() && !parent.has("forum_topic_created");
    JsonNode original =
        post.has("forward_origin") ? post.at("/forward_origin/date") : post.path("forward_date");
    return new Post(
        post.get("message_id").asLong(),
        Excerpts.of(author(post).path("id").asText(""), 20),
        isReply ? parent.get("message_id").asLong() : null,
        time(original, now).orElse(null),
        post.has("edit_date"));
  }

  /**
   * Converts a date in seconds to a time that is not in the future. Empty for 0, which Telegram
   * gives for an unknown date.
   */
  private static Optional<Long> time(JsonNode seconds, long now) {
    return Optional.of(seconds.asLong())
        .filter(date -> date > 0)
        .map(date -> Math.min(date, now / 1000) * 1000);
  }

  private static String sender(JsonNode post) {
    return Excerpts.of(author(post).path("username").asText(""), 100);
  }

  /**
   * Returns the user or chat that wrote a post. If a chat is the author, {@code from} is missing or
   * is a dummy.
   */
  private static JsonNode author(JsonNode post) {
    return post.path(
        post.has("sender_chat")
            ? "sender_chat"
            : post.at("/chat/type").asText().equals("channel") ? "chat" : "from");
  }

  private TelegramStore.Chat describe(JsonNode chat) {
    String person =
        (chat.path("first_name").asText("") + " " + chat.path("last_name").asText("")).strip();
    return new TelegramStore.Chat(
        chat.get("id").asLong(),
        Excerpts.of(chat.path("type").asText(""), 20),
        Excerpts.of(chat.path("title").asText(person), 300),
        chat.hasNonNull("username") ? Excerpts.of(chat.get("username").asText(), 100) : null,
        Times.formatExactly(clock.millis()));
  }
}
