package dev.keelson.telegram;

import dev.keelson.inbound.TelegramBot;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.message.MessageSplitter;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.outbound.Sleeper;
import dev.keelson.secret.Vault;
import dev.keelson.step.Messenger;
import dev.keelson.step.StepFailure;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Sends messages through the installation's Telegram bot. */
@Singleton
@Secondary
final class TelegramMessenger implements Messenger {
  private static final int MAX_TRIES = 4;
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration PAUSE = Duration.ofMillis(300);

  private final TelegramStore store;
  private final Vault vault;
  private final GuardedHttp http;
  private final Sleeper sleeper;

  TelegramMessenger(TelegramStore store, Vault vault, GuardedHttp http, Sleeper sleeper) {
    this.sleeper = sleeper;
    this.store = store;
    this.vault = vault;
    this.http = http;
  }

  @Override
  public void send(long chat, String text, Duration limit) throws StepFailure {
    TelegramBot bot =
        store
            .bot()
            .orElseThrow(
                () ->
                    new StepFailure(
                        "no Telegram bot is set up; give its token to PUT /scouts/telegram"));
    BotApi api = new BotApi(http, bot.url(), bot.openToken(vault).value());
    long deadline = System.nanoTime() + limit.toNanos();
    long target = chat;
    for (String part : MessageSplitter.split(text)) {
      // Telegram refuses a message of white space alone.
      target = part.isBlank() ? target : sendPart(api, target, part, deadline);
    }
  }

  /**
   * Sends one part, with retries. Returns the chat's id, which is a new one if the group has become
   * a supergroup.
   */
  private long sendPart(BotApi api, long chat, String part, long deadline) throws StepFailure {
    long target = chat;
    for (int tries = 1; ; tries++) {
      try {
        api.call(
            "sendMessage",
            Map.of("chat_id", target, "text", part),
            Collections.min(List.of(REQUEST_TIMEOUT, left(deadline))));
        return target;
      } catch (BotApi.BotApiException failure) {
        boolean temporary =
            failure.status() == 0 || failure.status() == 429 || failure.status() >= 500;
        Duration pause = Collections.max(List.of(PAUSE, failure.retryAfter()));
        if (tries == MAX_TRIES
            || (failure.newChat() == 0 && (!temporary || pause.compareTo(left(deadline)) >= 0))) {
          throw new StepFailure(failure.reason());
        }
        if (failure.newChat() != 0) {
          target = failure.newChat();
        } else {
          sleeper.sleep(pause);
        }
      }
    }
  }

  private static Duration left(long deadline) {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }
}
