package dev.keelson.serve;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.host.Host;
import dev.keelson.inbound.TelegramBot;
import dev.keelson.inbound.TelegramStore;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.secret.Vault;
import dev.keelson.telegram.BotApi;
import dev.keelson.webhook.TelegramUpdates;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches the Telegram bot's updates by long polling, for as long as the bot has no webhook. */
final class TelegramPoller implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(TelegramPoller.class);
  private static final Duration LONG_POLL = Duration.ofSeconds(10);
  private static final Duration IDLE = Duration.ofMillis(250);
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);

  private final Host host;
  private final TelegramStore store;
  private @Nullable TelegramBot polled;

  /**
   * The offset of the next poll, which confirms the updates before it. It is reset once used, since
   * Telegram's ids can restart at a random number.
   */
  private long offset;

  TelegramPoller(Host host) {
    this.host = host;
    store = host.bean(TelegramStore.class);
  }

  @Override
  public void run() {
    try {
      while (true) {
        Thread.sleep(poll().toMillis());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Polls once, and returns how long to wait before the next poll. */
  private Duration poll() {
    try {
      TelegramBot bot = store.bot().filter(found -> found.webhookUrl() == null).orElse(null);
      if (!Objects.equals(bot, polled)) {
        polled = bot;
        offset = 0;
      }
      return bot == null ? IDLE : fetch(bot);
    } catch (RuntimeException e) {
      if (!Thread.currentThread().isInterrupted()) {
        LOG.warn("polling Telegram failed: {}", e.getMessage());
      }
      return AFTER_FAILURE;
    }
  }

  /** Fetches and stores one batch of updates. An update is confirmed only once it is stored. */
  private Duration fetch(TelegramBot bot) {
    BotApi api =
        new BotApi(
            host.bean(GuardedHttp.class), bot.url(), bot.openToken(host.bean(Vault.class)).value());
    try {
      JsonNode updates =
          api.call(
              "getUpdates",
              Map.of(
                  "offset",
                  offset,
                  "timeout",
                  LONG_POLL.toSeconds(),
                  "allowed_updates",
                  BotApi.WANTED_UPDATES),
              LONG_POLL.multipliedBy(2));
      long next = 0;
      for (JsonNode update : updates) {
        host.bean(TelegramUpdates.class).accept(update);
        next = Math.max(next, update.path("update_id").asLong() + 1);
      }
      offset = next;
      return updates.isEmpty() ? IDLE : Duration.ZERO;
    } catch (BotApi.BotApiException failure) {
      store.setError(failure.reason());
      return Collections.max(List.of(AFTER_FAILURE, failure.retryAfter()));
    }
  }
}
