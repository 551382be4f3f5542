package dev.keelson.exchange;

import dev.keelson.directory.NamedEntity;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import dev.keelson.text.Spelled;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to reach an exchange.
 *
 * @param url its host, if not the usual one
 * @param key sealed, as is the secret
 */
public record ExchangeConfig(
    String id,
    String name,
    Kind type,
    @Nullable URI url,
    @Nullable String key,
    @Nullable String secret,
    long createdAt,
    long updatedAt)
    implements NamedEntity {

  /** Which exchange it is. */
  public enum Kind implements Spelled {
    BINANCE,
    KRAKEN,
    /** The made-up market. */
    DEMO
  }

  /** Who the sealed key and secret belong to. */
  public static String owner(String id) {
    return "exchange#" + id;
  }

  /** Who is sent the key. */
  public static String destination(Kind type, @Nullable URI url) {
    return type.spelling() + (url == null ? "" : " at " + url);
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

  /**
   * Its key and secret by field, for showing or replacing them. See {@link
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
    return secrets;
  }

  private Optional<Secret> open(@Nullable String sealed, Vault vault) {
    return Optional.ofNullable(sealed)
        .map(text -> new Secret(vault.open(text, owner(id)), destination()));
  }
}
