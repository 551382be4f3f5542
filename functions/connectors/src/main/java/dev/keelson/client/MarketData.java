package dev.keelson.client;

import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an exchange tells anyone. Nothing here is cached. */
public interface MarketData {
  /** Rows of one reply, oldest first. The last may still be forming. */
  Candles latest(Listing listing, Interval interval);

  /** Whether its replies leave out the candle that may still be forming. */
  default boolean givesOnlyClosed() {
    return false;
  }

  /**
   * A page of the candles that open from one time and before another, as far as it still has them.
   */
  Candles between(Listing listing, Interval interval, long from, long to);

  /** The most candles in one reply. */
  int pageSize();

  /** The interval itself if the exchange has it, or else the one to build it from. */
  Interval sourceInterval(Interval interval);

  Ticker ticker(Listing listing);

  /** In one request. A market that has no usable ticker is left out. */
  Map<Symbol, Ticker> tickers(Collection<Listing> listings);

  List<Symbol> symbols();

  /** In one request. A symbol that is not listed is left out. */
  Map<Symbol, Listing> listings(Collection<Symbol> symbols);

  /**
   * A symbol as one exchange lists it.
   *
   * @param name what requests call the pair
   * @param quoteAsset what balances call the quote asset
   * @param code what replies call the pair
   */
  record Listing(
      Symbol symbol,
      String name,
      String quoteAsset,
      TradingRules rules,
      String code,
      String baseAsset,
      OrderCapabilities capabilities) {

    /** Why it takes no new orders at present. */
    public Optional<String> halt() {
      return Optional.ofNullable(capabilities.halt())
          .map(
              status ->
                  "%s is not trading: its status at the exchange is %s".formatted(symbol, status));
    }
  }

  /** The prices now, and the volume of the last 24 hours. */
  record Ticker(double ask, double bid, double last, double volume) {}
}
