package dev.keelson.kraken;

import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeLimits;
import dev.keelson.client.ExchangeLimits.StatusMeaning;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import java.net.URI;
import java.time.Clock;
import java.util.Map;

/** Declares Kraken to the registry of exchanges. */
public final class KrakenProvider implements ExchangeProvider {
  /** Kraken throttles an address that has too many requests under way. */
  private static final ExchangeLimits LIMITS =
      new ExchangeLimits(
          /* candlesPerReply= */ 720,
          /* servesOlderCandles= */ false,
          /* maxConcurrentRequests= */ 12,
          Map.of(
              403, StatusMeaning.FIREWALL,
              418, StatusMeaning.RATE_LIMITED,
              429, StatusMeaning.RATE_LIMITED,
              451, StatusMeaning.REGION_BLOCKED));

  @Override
  public String type() {
    return "kraken";
  }

  @Override
  public String displayName() {
    return "Kraken";
  }

  @Override
  public URI defaultUrl() {
    return URI.create("https://api.kraken.com");
  }

  @Override
  public ExchangeLimits limits() {
    return LIMITS;
  }

  @Override
  public Connector connect(ExchangeClient client, Table table, Clock clock, Sleeper sleeper) {
    return new KrakenConnector(client, new KrakenKeyLimiter(table, clock, sleeper), clock);
  }
}
