package dev.keelson.venue;

import dev.keelson.client.MarketData;
import dev.keelson.client.MarketData.Listing;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.market.Symbol;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What one exchange lists, as one cycle or request sees it. */
final class Listings {
  private static final Duration LIFE = Duration.ofHours(1);

  /** Under a minute, so that each tick finds out whether a market is back. */
  private static final Duration LIFE_IF_CLOSED = Duration.ofSeconds(50);

  private final MarketData exchange;
  private final MarketCache cache;
  private final Map<Symbol, Supplier<Map<Symbol, Listing>>> requests = new ConcurrentHashMap<>();

  /** The listings of all this cycle's markets, asked for at most once and never from the cache. */
  private Supplier<Map<Symbol, Listing>> current = Map::of;

  Listings(MarketData exchange, MarketCache cache) {
    this.exchange = exchange;
    this.cache = cache;
  }

  List<Symbol> symbols() {
    return cache.get(
        List.of("symbols", exchange),
        () -> {
          List<Symbol> symbols = exchange.symbols();
          return new MarketCache.Entry<>(symbols, LIFE, 3 * symbols.size());
        });
  }

  /** Those of them that are not cached will be asked for in one request. */
  void expect(Collection<Symbol> symbols) {
    List<Symbol> missing = symbols.stream().filter(symbol -> !cache.has(key(symbol))).toList();
    Supplier<Map<Symbol, Listing>> request = OnceOnly.whenNeeded(() -> exchange.listings(missing));
    missing.forEach(symbol -> requests.put(symbol, request));
    current =
        OnceOnly.whenNeeded(
            () ->
                exchange.listings(
                    symbols.stream().filter(symbol -> find(symbol).isPresent()).toList()));
  }

  /** Why an expected market takes no orders at this moment. */
  Optional<String> currentHalt(Symbol symbol) {
    return Optional.ofNullable(current.get().get(symbol)).flatMap(Listing::halt);
  }

  Listing get(Symbol symbol) {
    return find(symbol)
        .orElseThrow(
            () ->
                new ExchangeFailure(
                    ExchangeFailure.Kind.REFUSED, "the exchange does not list " + symbol));
  }

  Optional<Listing> find(Symbol symbol) {
    return cache.get(
        key(symbol),
        () -> {
          Optional<Listing> listing =
              Optional.ofNullable(
                  requests
                      .getOrDefault(symbol, () -> exchange.listings(List.of(symbol)))
                      .get()
                      .get(symbol));
          boolean trading = listing.filter(found -> found.halt().isEmpty()).isPresent();
          return new MarketCache.Entry<>(listing, trading ? LIFE : LIFE_IF_CLOSED, 1);
        });
  }

  private List<?> key(Symbol symbol) {
    return List.of("listing", exchange, symbol);
  }
}
