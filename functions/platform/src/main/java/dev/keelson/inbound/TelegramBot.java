package dev.keelson.inbound;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The installation's Telegram bot.
 *
 * @param token sealed, as is the webhook's secret
 * @param url the Bot API server
 * @param webhookUrl where Telegram sends updates, or null if they are polled for
 * @param webhookSecretHash lets the webhooks function check a caller without holding the vault's
 *     key
 */
public record TelegramBot(
    String token,
    URI url,
    @Nullable URI webhookUrl,
    String webhookSecret,
    String webhookSecretHash,
    @JsonProperty("bot") Profile profile) {
  /** The owner to which the {@link Vault} binds the bot's secrets. */
  public static final String OWNER = "telegram";

  /** What Telegram says of the bot. */
  public record Profile(long id, String username, String name) {}

  /** Returns the token for masking or replacing it. See {@link Vault#openOrPlaceholder}. */
  public Secret tokenOrPlaceholder(Vault vault) {
    return Secret.sentTo(url, vault.openOrPlaceholder(token, OWNER));
  }

  public Secret openToken(Vault vault) {
    return Secret.sentTo(url, vault.open(token, OWNER));
  }
}
