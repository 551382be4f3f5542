package dev.keelson.binance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.client.Connector;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeLimits;
import dev.keelson.client.ExchangeLimits.StatusMeaning;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** Declares Binance to the registry of exchanges. */
public final class BinanceProvider implements ExchangeProvider {
  private static final String PEM_KEYS = "an Ed25519 or RSA private key";
  private static final int TOO_MANY_ORDERS = -1015;

  /** Binance answers 418 once it has banned an address for ignoring its 429s. */
  private static final ExchangeLimits LIMITS =
      new ExchangeLimits(
          /* candlesPerReply= */ 1000,
          /* servesOlderCandles= */ true,
          /* maxConcurrentRequests= */ 12,
          Map.of(
              403, StatusMeaning.FIREWALL,
              418, StatusMeaning.RATE_LIMITED,
              429, StatusMeaning.RATE_LIMITED,
              451, StatusMeaning.REGION_BLOCKED));

  @Override
  public String type() {
    return "binance";
  }

  @Override
  public String displayName() {
    return "Binance";
  }

  @Override
  public URI defaultUrl() {
    return URI.create("https://api.binance.com");
  }

  @Override
  public ExchangeLimits limits() {
    return LIMITS;
  }

  @Override
  public boolean isOrderCountLimit(JsonNode reply) {
    return reply.path("code").asInt() == TOO_MANY_ORDERS;
  }

  @Override
  public Optional<String> pemKeyDescription() {
    return Optional.of(PEM_KEYS);
  }

  @Override
  public Optional<String> secretError(String secret) {
    return Credentials.isPem(secret) && !BinanceSignature.isPrivateKey(secret)
        ? Optional.of(
            "must be " + PEM_KEYS + ", without a passphrase; the public key goes to Binance")
        : Optional.empty();
  }

  @Override
  public Connector connect(ExchangeClient client, Table table, Clock clock, Sleeper sleeper) {
    return new BinanceConnector(client, clock);
  }
}
