package dev.keelson.venue;

import dev.keelson.client.Connector;
import dev.keelson.client.MarketData;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Resampler;
import dev.keelson.market.TickerField;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A real market, for one cycle. Its ticker is read once, so that all the cycle's steps see the
 * same.
 */
final class LiveMarket implements Market {
  static final Duration TICKER_LIFE = Duration.ofSeconds(2);
  private static final int MAX_CANDLES = 100_000;

  private final Connector connector;
  private final MarketData.Listing listing;
  private final ExchangeServices services;
  private final Supplier<MarketData.Ticker> tickers;
  private final boolean alwaysArchives;
  private MarketData.@Nullable Ticker ticker;

  /** One of many markets archives only the candles that it needs, since each would cost writes. */
  LiveMarket(
      Connector connector,
      MarketData.Listing listing,
      ExchangeServices services,
      Supplier<MarketData.Ticker> tickers,
      boolean alwaysArchives) {
    this.connector = connector;
    this.listing = listing;
    this.services = services;
    this.tickers = tickers;
    this.alwaysArchives = alwaysArchives;
  }

  static LiveMarket alone(
      Connector connector, MarketData.Listing listing, ExchangeServices services) {
    Supplier<MarketData.Ticker> shared =
        () ->
            services
                .cache()
                .get(
                    List.of("ticker", connector, listing.name()),
                    () -> new MarketCache.Entry<>(connector.ticker(listing), TICKER_LIFE, 1));
    return new LiveMarket(connector, listing, services, shared, true);
  }

  @Override
  public Candles candles(Interval interval, long time, int count) {
    Interval source = connector.sourceInterval(interval);
    long ratio = interval.millis() / source.millis();
    int needed = (int) Math.min(MAX_CANDLES, ratio == 1 ? count : (count + 1L) * ratio);
    return Resampler.build(
        interval,
        new CandleHistory(connector, listing, source, services, alwaysArchives)
            .closedBy(interval.floor(time), needed));
  }

  @Override
  public synchronized double ticker(TickerField field, long time) {
    if (ticker == null) {
      ticker = tickers.get();
    }
    return switch (field) {
      case ASK -> ticker.ask();
      case BID -> ticker.bid();
      case LAST -> ticker.last();
      case VOLUME -> ticker.volume();
    };
  }
}
