package dev.keelson.venue;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.binance.BinanceConnector;
import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeClient;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.kraken.KrakenConnector;
import dev.keelson.kraken.KrakenKeyLimiter;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.outbound.Sleeper;
import dev.keelson.storage.Table;
import dev.keelson.text.BadInput;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One connector for each exchange host, so that all the configs which name it share its data. */
@Singleton
public final class Connectors {
  private final GuardedHttp http;
  private final Table table;
  private final Clock clock;
  private final KrakenKeyLimiter turns;
  private final Map<String, Connector> byHost = new ConcurrentHashMap<>();

  public Connectors(GuardedHttp http, Table table, Clock clock, Sleeper pause) {
    this.http = http;
    this.table = table;
    this.clock = clock;
    turns = new KrakenKeyLimiter(table, clock, pause);
  }

  /** Without a URL it is the exchange's usual host. */
  public Connector of(ExchangeConfig.Kind kind, @Nullable URI url) {
    return byHost.computeIfAbsent(
        ExchangeConfig.destination(kind, url),
        key ->
            switch (kind) {
              case BINANCE ->
                  new BinanceConnector(
                      new ExchangeClient(
                          "Binance",
                          requireNonNullElse(url, BinanceConnector.HOST),
                          http,
                          table,
                          clock),
                      clock);
              case KRAKEN ->
                  new KrakenConnector(
                      new ExchangeClient(
                          "Kraken",
                          requireNonNullElse(url, KrakenConnector.HOST),
                          http,
                          table,
                          clock),
                      turns,
                      clock);
              case DEMO -> throw new BadInput("the made-up market is not on any host");
            });
  }
}
