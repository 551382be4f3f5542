package dev.keelson.step;

import dev.keelson.indicator.Indicator;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.series.SeriesCache;
import dev.keelson.series.SeriesRequirements;
import dev.keelson.text.Times;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One interval's candles, and how many of them have closed. They are asked for once: a live cycle
 * has an evaluator of its own, and a backtest's market gives the whole series.
 */
public final class Feed {
  private final Interval interval;
  private final Function<Interval, Feed> feeds;
  private final SeriesRequirements demand;
  private final Neighbours neighbours;
  private final Set<Indicator> indicators = new LinkedHashSet<>();
  private @Nullable SeriesCache sheet;
  private @Nullable Candles candles;
  private long time = Long.MIN_VALUE;
  private int closed;
  private boolean behind;
  private long wholeUntil = Long.MIN_VALUE;

  Feed(Interval interval, Function<Interval, Feed> feeds, Neighbours neighbours) {
    this.neighbours = neighbours;
    this.interval = interval;
    this.feeds = feeds;
    demand =
        new SeriesRequirements(interval, other -> feeds.apply(other).demand, neighbours::demands);
  }

  /** Says so if there are earlier candles, but not the one that just closed. */
  public @Nullable String missingCandle(Cycle cycle) {
    int count = closed(cycle);
    return behind ? describeMissing(candles(cycle).closeTime(count - 1)) : null;
  }

  private String describeMissing(long latest) {
    return "the %s candle that closed at %s is missing; the latest one closed at %s"
        .formatted(interval.spelling(), Times.format(interval.floor(time)), Times.format(latest));
  }

  SeriesRequirements demand() {
    return demand;
  }

  int wanted() {
    return demand.candles();
  }

  Interval interval() {
    return interval;
  }

  /** Gives the other feeds that the indicator reads. */
  List<Feed> want(Indicator indicator, int offset) {
    indicators.add(indicator);
    return demand.add(indicator, offset).stream()
        .filter(read -> read != interval)
        .map(feeds)
        .toList();
  }

  Feed at(Interval other) {
    return feeds.apply(other);
  }

  Set<Indicator> indicators() {
    return indicators;
  }

  int closed(Cycle cycle) {
    if (time != cycle.time()) {
      advance(candles(cycle), cycle.time());
      behind = behind && !cycle.market().rests();
    }
    return closed;
  }

  /** Whether the candle that just closed was missing, when {@link #closed} was last asked. */
  boolean isBehind() {
    return behind;
  }

  /** No candle is missing before this time. Only a backtest can know. */
  public long wholeUntil(Cycle cycle) {
    if (wholeUntil <= cycle.time()) {
      int count = closed(cycle);
      wholeUntil =
          cycle.market().rests()
              ? Long.MAX_VALUE
              : count == 0 ? cycle.time() : candles(cycle).firstMissedClose(count - 1);
    }
    return wholeUntil;
  }

  SeriesCache sheet(Cycle cycle) {
    if (sheet == null) {
      sheet =
          new SeriesCache(
              candles(cycle),
              cycle.columns(),
              other -> at(other).sheet(cycle),
              neighbours,
              demand.intermediates());
    }
    return sheet;
  }

  private void advance(Candles series, long now) {
    closed = series.closedAt(now, closed);
    time = now;
    // Less than an interval old is the usual case, and saves a division.
    long latest = closed == 0 ? now : series.closeTime(closed - 1);
    behind = now - latest >= interval.millis() && latest <= interval.floor(now) - interval.millis();
  }

  Candles candles(Cycle cycle) {
    if (candles == null) {
      candles = cycle.market().candles(interval, cycle.time(), demand.candles());
    }
    return candles;
  }
}
