package dev.keelson.exchange;

import dev.keelson.directory.NamedEntity;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A stored exchange config: which exchange, at which URL, with which credentials.
 *
 * @param url its host, if not the usual one
 * @param type that of a registered exchange, or {@link #DEMO}
 * @param key sealed, as are the secret and the passphrase
 */
public record ExchangeConfig(
    String id,
    String name,
    String type,
    @Nullable URI url,
    @Nullable String key,
    @Nullable String secret,
    @Nullable String passphrase,
    long createdAt,
    long updatedAt)
    implements NamedEntity {

  /** The type of the made-up market, which has no connector. */
  public static final String DEMO = "demo";

  /** Returns the owner to which the {@link Vault} binds the config's credentials. */
  public static String owner(String id) {
    return "exchange#" + id;
  }

  /** Returns a name for the exchange and host that the credentials are sent to. */
  public static String destination(String type, @Nullable URI url) {
    return type + (url == null ? "" : " at " + url);
  }

  public String destination() {
    return destination(type, url);
  }

  public Optional<Secret> openKey(Vault vault) {
    return open(key, vault);
  }

  public Optional<Secret> openSecret(Vault vault) {
    return open(secret, vault);
  }

  public Optional<Secret> openPassphrase(Vault vault) {
    return open(passphrase, vault);
  }

  /**
   * Returns the credentials by field name, for masking or replacing them. See {@link
   * Vault#openOrPlaceholder}.
   */
  public Map<String, Secret> secrets(Vault vault) {
    Map<String, Secret> secrets = new TreeMap<>();
    if (key != null) {
      secrets.put("key", new Secret(vault.openOrPlaceholder(key, owner(id)), destination()));
    }
    if (secret != null) {
      secrets.put("secret", new Secret(vault.openOrPlaceholder(secret, owner(id)), destination()));
    }
    if (passphrase != null) {
      secrets.put(
          "passphrase", new Secret(vault.openOrPlaceholder(passphrase, owner(id)), destination()));
    }
    return secrets;
  }

  private Optional<Secret> open(@Nullable String sealed, Vault vault) {
    return Optional.ofNullable(sealed)
        .map(text -> new Secret(vault.open(text, owner(id)), destination()));
  }
}
