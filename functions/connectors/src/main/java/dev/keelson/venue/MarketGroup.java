package dev.keelson.venue;

import dev.keelson.client.Connector;
import dev.keelson.client.MarketData;
import dev.keelson.client.Replies;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Opens the markets of one cycle together. Each one's failure is thrown to whoever uses it. */
record MarketGroup(Connector connector, Listings listings, ExchangeServices services) {
  Map<Symbol, Market> open(Map<Symbol, Map<Interval, Integer>> wanted, long time) {
    listings.expect(wanted.keySet());
    Map<Symbol, Market> markets = new LinkedHashMap<>();
    List<MarketData.Listing> listed = new ArrayList<>();
    for (Symbol symbol : wanted.keySet()) {
      try {
        listed.add(listings.get(symbol));
      } catch (ExchangeFailure failure) {
        markets.put(symbol, new Failed(failure));
      }
    }
    Supplier<Map<Symbol, MarketData.Ticker>> tickers = OnceOnly.whenNeeded(() -> tickers(listed));
    for (MarketData.Listing listing : listed) {
      Market market =
          wanted.size() == 1
              ? LiveMarket.alone(connector, listing, services)
              : new LiveMarket(
                  connector, listing, services, () -> own(tickers.get(), listing), false);
      markets.put(
          listing.symbol(),
          Prefetched.of(market, wanted.getOrDefault(listing.symbol(), Map.of()), time));
    }
    return markets;
  }

  private Map<Symbol, MarketData.Ticker> tickers(List<MarketData.Listing> listed) {
    return services
        .cache()
        .get(
            List.of("tickers", connector, listed),
            () ->
                new MarketCache.Entry<>(
                    connector.tickers(listed), LiveMarket.TICKER_LIFE, listed.size()));
  }

  private static MarketData.Ticker own(
      Map<Symbol, MarketData.Ticker> all, MarketData.Listing listing) {
    MarketData.Ticker ticker = all.get(listing.symbol());
    if (ticker == null) {
      throw Replies.unexpected("a ticker of " + listing.symbol());
    }
    return ticker;
  }

  private record Failed(ExchangeFailure failure) implements Market {
    @Override
    public Candles candles(Interval interval, long time, int count) {
      throw failure;
    }

    @Override
    public double ticker(TickerField field, long time) {
      throw failure;
    }
  }

  private record PendingCandles(int count, Supplier<Candles> candles) {}

  /** A market whose candles are already on their way. */
  private record Prefetched(Market market, long cycle, Map<Interval, PendingCandles> pending)
      implements Market {
    static Market of(Market market, Map<Interval, Integer> counts, long time) {
      Map<Interval, PendingCandles> pending = new HashMap<>();
      counts.forEach(
          (interval, count) ->
              pending.put(
                  interval,
                  new PendingCandles(
                      count, OnceOnly.inBackground(() -> market.candles(interval, time, count)))));
      return new Prefetched(market, time, pending);
    }

    /** Where more are needed than were announced, the first page is still shared. */
    @Override
    public Candles candles(Interval interval, long time, int count) {
      PendingCandles first = pending.get(interval);
      if (first != null && interval.floor(time) == interval.floor(cycle)) {
        Candles candles = first.candles().get();
        if (count <= Math.max(first.count(), candles.size())) {
          return candles;
        }
      }
      return market.candles(interval, time, count);
    }

    @Override
    public double ticker(TickerField field, long time) {
      return market.ticker(field, time);
    }
  }
}
