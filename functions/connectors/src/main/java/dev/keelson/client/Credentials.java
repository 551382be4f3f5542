package dev.keelson.client;

import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.secret.Secret;
import dev.keelson.secret.SecureTokens;
import dev.keelson.secret.Vault;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An API key and its secret, in the clear.
 *
 * @param passphrase null unless the exchange {@linkplain ExchangeProvider#needsPassphrase needs
 *     one}
 */
public record Credentials(String key, String secret, @Nullable String passphrase) {
  public Credentials(String key, String secret) {
    this(key, secret, null);
  }

  /** Decrypts an exchange config's credentials. Empty if it lacks the key or the secret. */
  public static Optional<Credentials> of(ExchangeConfig config, Vault vault) {
    return config
        .openKey(vault)
        .flatMap(
            key ->
                config
                    .openSecret(vault)
                    .map(
                        secret ->
                            new Credentials(
                                key.value(),
                                secret.value(),
                                config.openPassphrase(vault).map(Secret::value).orElse(null))));
  }

  /** Returns whether a secret is a key in PEM format, rather than a plain HMAC secret. */
  public static boolean isPem(String secret) {
    return secret.contains("-----BEGIN");
  }

  /** Returns a hash that identifies these credentials in the table without revealing them. */
  public String fingerprint() {
    return SecureTokens.hashOf(key + " " + secret + (passphrase == null ? "" : " " + passphrase));
  }

  /** Removes the credentials from a text, since exchanges sometimes repeat what they were sent. */
  public String redact(String text) {
    String redacted = text.replace(secret, "***").replace(key, "***");
    return passphrase == null ? redacted : redacted.replace(passphrase, "***");
  }

  @Override
  public String toString() {
    return "credentials";
  }
}
