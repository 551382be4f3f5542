package dev.keelson.venue;

import dev.keelson.client.Credentials;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.secret.SecureTokens;
import dev.keelson.secret.Vault;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** The exchanges that users have configured. A replay puts its recorded market in their place. */
@Singleton
@Secondary
final class ConfiguredExchanges implements Exchanges {
  private final ExchangeConfigs configs;
  private final Connectors connectors;
  private final Vault vault;
  private final ExchangeServices services;

  ConfiguredExchanges(
      ExchangeConfigs configs, Connectors connectors, Vault vault, ExchangeServices services) {
    this.configs = configs;
    this.connectors = connectors;
    this.vault = vault;
    this.services = services;
  }

  @Override
  public String accountOf(String id) {
    ExchangeConfig config = configs.directory().get(id).value();
    return config
        .openKey(vault)
        .map(
            key ->
                SecureTokens.hashOf(
                    ExchangeConfig.destination(config.type(), config.url()) + " " + key.value()))
        .orElse(id);
  }

  @Override
  public Exchange open(String id) {
    ExchangeConfig config = configs.directory().get(id).value();
    if (config.type().equals(ExchangeConfig.DEMO)) {
      return SimulatedExchange.DEMO;
    }
    Supplier<Optional<Credentials>> credentials = () -> Credentials.of(config, vault);
    return new LiveExchange(connectors.of(config.type(), config.url()), credentials, services);
  }
}
