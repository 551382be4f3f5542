package dev.keelson.venue;

import dev.keelson.client.Connector;
import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeAccount;
import dev.keelson.client.ExchangeSession;
import dev.keelson.client.LogicalTime;
import dev.keelson.client.MarketData;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.execution.ExchangeBroker;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A real exchange for one cycle or request, with the key of one exchange config if it has any. */
final class LiveExchange implements Exchange {
  /** The time that a request to the API may spend on the exchange account. */
  private static final long USER_TIMEOUT = 18_000;

  private final Connector connector;
  private final Supplier<Optional<Credentials>> credentials;
  private final ExchangeServices services;
  private final Listings listings;
  private final Map<Long, ExchangeSession> sessions = new ConcurrentHashMap<>();

  LiveExchange(
      Connector connector, Supplier<Optional<Credentials>> credentials, ExchangeServices services) {
    this.connector = connector;
    this.credentials = credentials;
    this.services = services;
    listings = new Listings(connector, services.cache());
  }

  @Override
  public List<Symbol> symbols() {
    return listings.symbols();
  }

  @Override
  public boolean trades(Symbol symbol) {
    return listings.find(symbol).isPresent();
  }

  @Override
  public Optional<String> halt(Symbol symbol) {
    return listings.get(symbol).halt();
  }

  @Override
  public Market market(Symbol symbol) {
    return LiveMarket.alone(connector, listings.get(symbol), services);
  }

  @Override
  public Map<Symbol, Market> markets(Map<Symbol, Map<Interval, Integer>> wanted, long time) {
    return new MarketGroup(connector, listings, services).open(wanted, time);
  }

  @Override
  public Optional<TradingRules> rules(Symbol symbol) {
    return Optional.of(listings.get(symbol).rules());
  }

  @Override
  public BigDecimal usualFee() {
    return connector.defaultTakerFee();
  }

  @Override
  public KeyCheck check(Symbol symbol) {
    double price = market(symbol).ticker(TickerField.LAST, services.clock().millis());
    return new KeyChecker(connector, listings.get(symbol))
        .check(() -> accountForUser(symbol), price);
  }

  @Override
  public BigDecimal freeQuote(Symbol symbol) {
    return accountForUser(symbol).freeQuote();
  }

  @Override
  public BigDecimal freeBase(Symbol symbol) {
    return accountForUser(symbol).balances(LogicalTime.now()).base().free();
  }

  @Override
  public ExchangeBroker broker(Symbol symbol, Market market, long notAfter) {
    MarketData.Listing listing = listings.get(symbol);
    ExchangeSession session =
        sessions.computeIfAbsent(notAfter, end -> connector.session(key(), end));
    return new LiveBroker(
        session.account(listing),
        listing,
        market,
        () -> listings.currentHalt(symbol),
        notAfter,
        services);
  }

  /**
   * The account for a person's request. It ends the key's back-off, since they may just have mended
   * the key.
   */
  private ExchangeAccount accountForUser(Symbol symbol) {
    Credentials key = key();
    connector.client().backoffs().clearBadKey(key);
    return connector
        .session(key, services.clock().millis() + USER_TIMEOUT)
        .account(listings.get(symbol));
  }

  private Credentials key() {
    return credentials
        .get()
        .orElseThrow(
            () ->
                new ExchangeFailure(
                    ExchangeFailure.Kind.BAD_KEY,
                    "a live run needs a key and a secret in its exchange config"));
  }
}
