package dev.keelson.client;

import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The public API of an exchange: candles, tickers and listed symbols. Nothing here is cached. */
public interface MarketData {
  /** Returns the latest page of candles, oldest first. The last candle may still be forming. */
  Candles latest(Listing listing, Interval interval);

  /** Returns whether {@link #latest} leaves out the candle that is still forming. */
  default boolean givesOnlyClosed() {
    return false;
  }

  /**
   * Returns one page of the candles that open from {@code from} and before {@code to}, as far as
   * the exchange still serves them.
   */
  Candles between(Listing listing, Interval interval, long from, long to);

  /** Returns the most candles in one reply. */
  int pageSize();

  /**
   * Returns the interval itself if the exchange serves it, or else the finer interval to build it
   * from.
   */
  Interval sourceInterval(Interval interval);

  Ticker ticker(Listing listing);

  /** Fetches several tickers in one request. A market without a usable ticker is left out. */
  Map<Symbol, Ticker> tickers(Collection<Listing> listings);

  List<Symbol> symbols();

  /** Fetches several listings in one request. A symbol that is not listed is left out. */
  Map<Symbol, Listing> listings(Collection<Symbol> symbols);

  /**
   * One exchange's names and trading rules for a symbol.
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

    /** Returns why the market takes no new orders at present. Empty while it trades. */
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
