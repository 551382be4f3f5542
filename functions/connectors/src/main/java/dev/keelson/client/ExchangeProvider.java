package dev.keelson.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;

/**
 * Declares one exchange: its names, credentials, default URL and limits, and how to build its
 * connector. Each exchange has one provider in its own package, which {@code ExchangeRegistry}
 * lists.
 */
public interface ExchangeProvider {
  /** Returns the exchange's {@code type} in exchange configs. It is stored, so it never changes. */
  String type();

  /** Returns the exchange's name as messages show it. */
  String displayName();

  /** Returns the URL that serves an exchange config without a {@code url}. */
  URI defaultUrl();

  ExchangeLimits limits();

  /**
   * Returns whether the body of a rate limit's reply names a limit on the account's orders, rather
   * than on the address's requests.
   */
  default boolean isOrderCountLimit(JsonNode reply) {
    return false;
  }

  /** Returns whether an API key has a passphrase besides its secret. */
  default boolean needsPassphrase() {
    return false;
  }

  /**
   * Describes the private keys that the exchange takes as a PEM secret, such as "an RSA private
   * key". Empty if it takes none.
   */
  default Optional<String> pemKeyDescription() {
    return Optional.empty();
  }

  /** Returns what is wrong with a secret that a user has entered. The text never repeats it. */
  default Optional<String> secretError(String secret) {
    return Optional.empty();
  }

  /**
   * Builds the connector for one host, without sending a request.
   *
   * @param table for state that all instances must share, such as a nonce
   */
  Connector connect(ExchangeClient client, Table table, Clock clock, Sleeper sleeper);
}
