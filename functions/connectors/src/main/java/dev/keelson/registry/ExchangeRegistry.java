package dev.keelson.registry;

import dev.keelson.binance.BinanceProvider;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.kraken.KrakenProvider;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Spelled;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the exchanges that Keelson can connect to. No other class may name one of them. */
@Singleton
@Secondary
public record ExchangeRegistry(List<ExchangeProvider> providers) {
  private record TypeName(String name) implements Spelled {}

  /** Lists the built-in exchanges. To add an exchange, add its provider here. */
  @Inject
  public ExchangeRegistry() {
    this(List.of(new BinanceProvider(), new KrakenProvider()));
  }

  /** Returns the provider of that type. Empty for the demo market, which has none. */
  public Optional<ExchangeProvider> find(String type) {
    return providers.stream().filter(provider -> provider.type().equals(type)).findFirst();
  }

  /** Returns the provider of that type, or throws {@link BadInput}. */
  public ExchangeProvider get(String type) {
    if (type.equals(ExchangeConfig.DEMO)) {
      throw new BadInput("the made-up market is not on any host");
    }
    return find(type)
        .orElseThrow(
            () ->
                new BadInput(
                    "this Keelson does not know the exchange type %s; upgrade it"
                        .formatted(Excerpts.quote(type))));
  }

  /** Returns the schema type of a field that names an exchange or the demo market. */
  public Type<String> typeName() {
    TypeName[] names =
        Stream.concat(
                providers.stream().map(ExchangeProvider::type), Stream.of(ExchangeConfig.DEMO))
            .map(TypeName::new)
            .toArray(TypeName[]::new);
    return Types.oneOf(names).then((name, at) -> Optional.of(name.name()));
  }
}
