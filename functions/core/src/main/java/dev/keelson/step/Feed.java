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
 * One symbol's candles of one interval, and how many of them have closed. The candles are fetched
 * once, since a live cycle has an evaluator of its own, and a backtest's market gives the whole
 * series.
 */
public final class Feed {
  private final Interval interval;
  private final Function<Interval, Feed> feeds;
  private final SeriesRequirements demand;
  private final PeerSeries peers;
  private final Set<Indicator> indicators = new LinkedHashSet<>();
  private @Nullable SeriesCache series;
  private @Nullable Candles candles;
  private long time = Long.MIN_VALUE;
  private int closed;
  private boolean behind;
  private long wholeUntil = Long.MIN_VALUE;

  Feed(Interval interval, Function<Interval, Feed> feeds, PeerSeries peers) {
    this.peers = peers;
    this.interval = interval;
    this.feeds = feeds;
    demand = new SeriesRequirements(interval, other -> feeds.apply(other).demand, peers::demands);
  }

  /**
   * Describes the fault if the candle that just closed is missing while earlier ones exist, or is
   * null.
   */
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

  /** Registers an indicator, and returns the feeds of the other intervals that it reads. */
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

  /**
   * The time at which a candle is first missing. Only a simulation can know, and only skipping may
   * ask.
   */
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

  SeriesCache series(Cycle cycle) {
    if (series == null) {
      series =
          new SeriesCache(
              candles(cycle),
              cycle.columns(),
              other -> at(other).series(cycle),
              peers,
              demand.intermediates());
    }
    return series;
  }

  private void advance(Candles all, long now) {
    closed = all.closedAt(now, closed);
    time = now;
    // Less than an interval old is the usual case, and saves a division.
    long latest = closed == 0 ? now : all.closeTime(closed - 1);
    behind = now - latest >= interval.millis() && latest <= interval.floor(now) - interval.millis();
  }

  Candles candles(Cycle cycle) {
    if (candles == null) {
      candles = cycle.market().candles(interval, cycle.time(), demand.candles());
    }
    return candles;
  }
}
