package dev.keelson.venue;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeClient;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.outbound.Sleeper;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.storage.Table;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One connector for each exchange host, so that all the configs which name it share its data. */
@Singleton
public final class Connectors {
  private final ExchangeRegistry registry;
  private final GuardedHttp http;
  private final Table table;
  private final Clock clock;
  private final Sleeper sleeper;
  private final Map<String, Connector> byHost = new ConcurrentHashMap<>();

  public Connectors(
      ExchangeRegistry registry, GuardedHttp http, Table table, Clock clock, Sleeper sleeper) {
    this.registry = registry;
    this.http = http;
    this.table = table;
    this.clock = clock;
    this.sleeper = sleeper;
  }

  /** Returns the connector for that type of exchange, at the URL or else at its default host. */
  public Connector of(String type, @Nullable URI url) {
    return byHost.computeIfAbsent(
        ExchangeConfig.destination(type, url), key -> connect(registry.get(type), url));
  }

  private Connector connect(ExchangeProvider provider, @Nullable URI url) {
    URI host = requireNonNullElse(url, provider.defaultUrl());
    return provider.connect(
        new ExchangeClient(provider, host, http, table, clock), table, clock, sleeper);
  }
}
