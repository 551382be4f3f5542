package dev.keelson.venue;

import dev.keelson.client.Connector;
import dev.keelson.client.MarketData;
import dev.keelson.client.ServerClock;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One market's closed candles of one of the exchange's own intervals. */
final class CandleHistory {
  /** How long after its close a candle that is not there yet is still waited for. */
  private static final long LATE_WITHIN = 90_000;

  private static final int MAX_WAITS = 12;
  private static final Duration WAIT = Duration.ofSeconds(1);

  /** Until its successor shows or this has passed, a candle may still get its last trades. */
  private static final long FINAL_AFTER = 2000;

  private static final Duration LIFE = Duration.ofMinutes(5);
  private static final Duration LIFE_IF_INCOMPLETE = Duration.ofSeconds(5);

  private final Connector connector;
  private final MarketData.Listing listing;
  private final Interval interval;
  private final CandleArchive archive;
  private final ExchangeServices services;
  private final boolean alwaysArchives;

  CandleHistory(
      Connector connector,
      MarketData.Listing listing,
      Interval interval,
      ExchangeServices services,
      boolean alwaysArchives) {
    this.alwaysArchives = alwaysArchives;
    this.connector = connector;
    this.listing = listing;
    this.interval = interval;
    this.services = services;
    archive =
        new CandleArchive(
            services.table(),
            services.clock(),
            connector.client().host() + " " + listing.name(),
            interval);
  }

  /** At least that many candles that have closed by this time, or all that can be had. */
  Candles closedBy(long time, int count) {
    long end = interval.floor(time);
    Candles recent = cached(end, 0, () -> recent(end));
    if (recent.size() >= count) {
      return recent;
    }
    int pages = count / connector.pageSize() + 1;
    return cached(end, pages, () -> lengthened(recent, end, pages * connector.pageSize()));
  }

  private Candles cached(long end, int pages, Supplier<Candles> load) {
    return services
        .cache()
        .get(
            List.of("candles", connector, listing.name(), interval, end, pages),
            () -> {
              Candles candles = load.get();
              return new MarketCache.Entry<>(
                  candles, reaches(candles, end) ? LIFE : LIFE_IF_INCOMPLETE, candles.size());
            });
  }

  /** Whole pages, so that runs which need different lengths share one request. */
  private Candles recent(long end) {
    ServerClock server = connector.serverClock();
    long page = connector.pageSize() * interval.millis();
    if (server.now() - end > page / 2) {
      return connector.between(listing, interval, end - page, end).window(end, Integer.MAX_VALUE);
    }
    for (int waits = 0; ; waits++) {
      long asked = server.now();
      Candles rows = connector.latest(listing, interval);
      // The exchange's clock decides what has closed, in case this machine's is ahead.
      boolean isFinal =
          connector.givesOnlyClosed()
              || (rows.closedAt(end) < rows.size() && rows.openTime(rows.size() - 1) >= end);
      Candles closed =
          rows.window(isFinal ? end : Math.min(end, asked - FINAL_AFTER), Integer.MAX_VALUE);
      boolean mayCome = waits < MAX_WAITS && asked - end <= LATE_WITHIN && listing.halt().isEmpty();
      if (reaches(closed, end) || !mayCome) {
        if (alwaysArchives) {
          archive.extend(closed);
        }
        return closed;
      }
      services.sleeper().sleep(WAIT);
    }
  }

  /**
   * The table is asked first, and the exchange for whatever the table does not have in one piece.
   */
  private Candles lengthened(Candles recent, long end, int count) {
    // A short page is a young market's whole history, which the exchange still has.
    if (!alwaysArchives && recent.size() >= connector.pageSize() - 2) {
      archive.extend(recent);
    }
    Candles all = recent;
    while (all.size() < count) {
      long start = all.size() == 0 ? end : all.openTime(0);
      Candles older = archive.before(start, count - all.size());
      if (!reaches(older, start) || older.gaps() > 0) {
        Candles fetched =
            connector.between(
                listing, interval, start - connector.pageSize() * interval.millis(), start);
        fetched = fetched.slice(0, fetched.openedBefore(start));
        older = fetched.size() > 0 ? fetched : older;
      }
      if (older.size() == 0) {
        break;
      }
      all = joined(older, all);
    }
    return all;
  }

  private Candles joined(Candles older, Candles newer) {
    CandlesBuilder both = new CandlesBuilder(older.size() + newer.size());
    Stream.of(older, newer)
        .forEach(part -> IntStream.range(0, part.size()).forEach(i -> both.add(part, i)));
    return both.build(interval);
  }

  private static boolean reaches(Candles candles, long end) {
    return candles.size() > 0 && candles.closeTime(candles.size() - 1) >= end;
  }
}
