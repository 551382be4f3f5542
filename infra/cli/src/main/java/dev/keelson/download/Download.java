package dev.keelson.download;

import dev.keelson.client.Connector;
import dev.keelson.client.MarketData;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Resampler;
import dev.keelson.outbound.Sleeper;
import dev.keelson.text.Times;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongConsumer;

/** Copies an exchange's closed candles into a file, a page at a time. */
public record Download(
    Connector connector, MarketData.Listing listing, Interval interval, Sleeper sleeper) {
  private static final int MAX_TRIES = 8;
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

  /** The longest back-off that is waited for. A ban can last for days, and is reported instead. */
  private static final long MAX_BACKOFF = 5 * Times.MINUTE;

  /**
   * Appends the candles between two times, and returns how many it added. The progress consumer
   * gets the time that the download has reached.
   */
  public int into(CandleCsv file, long from, long to, LongConsumer progress) throws IOException {
    Interval source = connector.sourceInterval(interval);
    long ratio = interval.millis() / source.millis();
    long span = connector.pageSize() / ratio * interval.millis();
    long end = interval.floor(Math.min(to, connector.serverClock().now()));
    long start =
        file.lastTime().isPresent()
            ? file.lastTime().getAsLong() + interval.millis()
            : interval.floor(from - 1) + interval.millis();
    int added = 0;
    for (; start < end; start += span) {
      long stop = Math.min(end, start + span);
      Candles page = fetch(source, start, stop);
      Candles candles =
          Resampler.build(interval, page.slice(page.openedBefore(start), page.openedBefore(stop)));
      file.add(candles);
      added += candles.size();
      progress.accept(stop);
    }
    return added;
  }

  private Candles fetch(Interval source, long from, long to) {
    for (int tries = 0; ; tries++) {
      try {
        return connector.between(listing, source, from, to);
      } catch (ExchangeFailure failure) {
        long backoff = connector.serverClock().until(failure.retryAt());
        if (tries == MAX_TRIES
            || backoff > MAX_BACKOFF
            || failure.isPermanent()
            || failure.kind() == ExchangeFailure.Kind.REFUSED) {
          throw failure;
        }
        sleeper.sleep(FIRST_PAUSE.multipliedBy(1L << tries).plusMillis(Math.max(0, backoff)));
      }
    }
  }
}
