package dev.keelson.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.http.HttpProblem;
import dev.keelson.http.Request;
import dev.keelson.http.Response;
import dev.keelson.inbound.HostCapabilities;
import dev.keelson.inbound.TelegramBot;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.secret.Secret;
import dev.keelson.secret.SecureTokens;
import dev.keelson.secret.Vault;
import dev.keelson.telegram.BotApi;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Telegram scout: the bot through which messages come and go. */
@Singleton
final class TelegramRoutes implements Routes {
  private static final Duration CALL_LIMIT = Duration.ofSeconds(8);

  private static final Field<String> TOKEN =
      Field.required(
          "token",
          Types.matching("[\\w:*-]{1,200}", "is not a bot token such as 123456:ABC-def"),
          "The bot's token, from BotFather.");
  private static final Field<URI> URL =
      Field.optional("url", CommonFields.SERVER, "The Bot API server.").orElse(BotApi.TELEGRAM);
  private static final Field<URI> WEBHOOK_URL =
      Field.optional("webhook_url", Types.URL, "This installation's public /webhooks/telegram.");

  private final TelegramStore store;
  private final Vault vault;
  private final GuardedHttp http;
  private final HostCapabilities hosting;

  TelegramRoutes(
      TelegramStore store, Vault vault, GuardedHttp http, Optional<HostCapabilities> hosting) {
    this.store = store;
    this.vault = vault;
    this.http = http;
    this.hosting = hosting.orElse(new HostCapabilities(false));
  }

  @Override
  public List<Route> routes() {
    Access write = Access.with(Permission.ENGINE_CONFIGS_WRITE);
    return List.of(
        Route.of(
            "GET /scouts/telegram",
            Access.with(Permission.ENGINE_CONFIGS_READ),
            200,
            "Get the bot, its last error and the chats seen lately.",
            call -> view(true)),
        Route.of(
                "PUT /scouts/telegram",
                write,
                200,
                "Check a bot's token, and start receiving its messages.",
                this::set)
            .withBody(
                CommonFields.ignoring(
                    Route.fields(TOKEN, URL, WEBHOOK_URL),
                    "configured",
                    "mode",
                    "bot",
                    "last_error",
                    "chats")),
        Route.of("DELETE /scouts/telegram", write, 204, "Forget the bot.", this::remove));
  }

  /**
   * Nothing is stored until Telegram has agreed. It repeats any update that it sends before that.
   */
  private Response set(ApiCall call) {
    Values body = call.body();
    Optional<TelegramBot> old = store.bot();
    URI server = body.get(URL);
    String token =
        vault.unmask(
            TOKEN.name(),
            Secret.sentTo(server, body.get(TOKEN)),
            old.map(scout -> scout.tokenOrPlaceholder(vault)).stream().toList());
    BotApi api = new BotApi(http, server, token);
    JsonNode me = ask(api, "getMe", Map.of(), TOKEN);
    // The secret lets its holder forge messages, so another bot or server never gets the same one.
    String secret =
        old.filter(scout -> scout.tokenOrPlaceholder(vault).equals(Secret.sentTo(server, token)))
            .map(scout -> vault.open(scout.webhookSecret(), TelegramBot.OWNER))
            .orElseGet(SecureTokens::token);
    URI webhook = webhookUrl(body, call.request());
    if (webhook == null) {
      ask(api, "deleteWebhook", Map.of(), TOKEN);
    } else {
      ask(
          api,
          "setWebhook",
          Map.of(
              "url",
              webhook.toString(),
              "secret_token",
              secret,
              "allowed_updates",
              BotApi.WANTED_UPDATES),
          WEBHOOK_URL);
    }
    TelegramBot.Profile bot =
        new TelegramBot.Profile(
            me.path("id").asLong(),
            me.path("username").asText(""),
            me.path("first_name").asText(""));
    store.setBot(
        new TelegramBot(
            vault.seal(token, TelegramBot.OWNER),
            server,
            webhook,
            vault.seal(secret, TelegramBot.OWNER),
            SecureTokens.hashOf(secret),
            bot));
    call.log("set up the Telegram bot", bot.username());
    return view(false);
  }

  private Response remove(ApiCall call) {
    store.bot().ifPresent(scout -> tryCall(scout, "deleteWebhook"));
    store.setBot(null);
    call.log("removed the Telegram bot");
    return Response.empty(204);
  }

  private @Nullable URI webhookUrl(Values body, Request request) {
    return body.find(WEBHOOK_URL)
        .or(
            () ->
                hosting.canPoll()
                    ? Optional.empty()
                    : Optional.of(URI.create(request.baseUrl() + "/webhooks/telegram")))
        .map(url -> url.getPath().length() <= 1 ? url.resolve("/webhooks/telegram") : url)
        .orElse(null);
  }

  private Response view(boolean askTelegram) {
    Optional<TelegramBot> stored = store.bot();
    ObjectNode view = Json.object().put("configured", stored.isPresent());
    stored.ifPresent(
        scout ->
            view.put("token", vault.mask(scout.tokenOrPlaceholder(vault)))
                .put("url", scout.url().toString())
                .put(
                    "webhook_url",
                    scout.webhookUrl() == null ? null : scout.webhookUrl().toString())
                .put("mode", scout.webhookUrl() == null ? "polling" : "webhook")
                .set("bot", Json.tree(scout.profile())));
    Optional<String> error =
        stored
            .filter(scout -> askTelegram && scout.webhookUrl() != null)
            .flatMap(this::deliveryError)
            .or(store::lastError);
    return Response.ok(
        view.put("last_error", error.orElse(null)).set("chats", Json.tree(store.chats())));
  }

  /** Only Telegram knows of the deliveries that never got here. */
  private Optional<String> deliveryError(TelegramBot scout) {
    JsonNode info = tryCall(scout, "getWebhookInfo");
    String token = scout.tokenOrPlaceholder(vault).value();
    return Optional.ofNullable(info.path("last_error_message").textValue())
        .map(
            message ->
                (info.has("last_error_date")
                        ? Times.format(info.get("last_error_date").asLong() * 1000) + ": "
                        : "")
                    + message.replace(token, "***"));
  }

  private JsonNode tryCall(TelegramBot scout, String method) {
    try {
      return new BotApi(http, scout.url(), scout.openToken(vault).value())
          .call(method, Map.of(), CALL_LIMIT);
    } catch (BotApi.BotApiException failure) {
      return Json.object().put("last_error_message", failure.reason());
    } catch (Vault.Unreadable lost) {
      return Json.object().put("last_error_message", lost.getMessage());
    }
  }

  private static JsonNode ask(
      BotApi api, String method, Map<String, ?> arguments, Field<?> blamed) {
    try {
      return api.call(method, arguments, CALL_LIMIT);
    } catch (BotApi.BotApiException failure) {
      if (failure.status() >= 500 || failure.status() == 429) {
        throw new HttpProblem(502, failure.reason());
      }
      throw new InvalidDocument(
          (failure.status() == 0 ? URL : blamed).name(),
          Fault.Code.INVALID_VALUE,
          failure.reason());
    }
  }
}
