package dev.keelson.market;

import dev.keelson.Internal;
import dev.keelson.text.Decimals;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A market made of past candles, as backtests and replays see it. */
public final class RecordedMarket implements Market {
  private final Candles recorded;
  private final Spread spread;

  /** The candles of all markets that are simulated together with this one. */
  private final List<Candles> group;

  private final Map<Interval, Candles> built;
  private volatile double @Nullable [] dayVolumes;

  /**
   * The result of the last search, as a hint for the next. Threads may race on it, since a wrong
   * hint is only slower.
   */
  private int guess;

  public RecordedMarket(Candles recorded) {
    this(recorded, Spread.NONE);
  }

  public RecordedMarket(Candles recorded, Spread spread) {
    this(recorded, spread, List.of(), new ConcurrentHashMap<>());
  }

  private RecordedMarket(
      Candles recorded, Spread spread, List<Candles> group, Map<Interval, Candles> built) {
    this.group = group;
    this.recorded = recorded;
    this.spread = spread;
    this.built = built;
  }

  /** Returns a copy for another thread. The copies share their resampled candles. */
  public RecordedMarket forAnotherRun() {
    return new RecordedMarket(recorded, spread, group, built);
  }

  /** The same market for another thread, in a simulation of all those candles. */
  @Internal
  public RecordedMarket among(List<Candles> all) {
    return new RecordedMarket(recorded, spread, all.size() > 1 ? all : List.of(), built);
  }

  @Internal
  @Override
  public boolean awaitsOpen(long time) {
    long open = group.isEmpty() ? time : nextTradeAt(time);
    for (int i = 0; open > time && i < group.size(); i++) {
      Candles other = group.get(i);
      int next = other.openedBefore(time);
      if (next < other.size() && other.openTime(next) < open) {
        return true;
      }
    }
    return false;
  }

  /** Gives the whole series, so that a backtest computes each indicator once. */
  @Override
  public Candles candles(Interval interval, long time, int count) {
    return built.computeIfAbsent(interval, coarse -> Resampler.build(coarse, recorded));
  }

  @Override
  public double ticker(TickerField field, long time) {
    int latest = closedAt(time) - 1;
    return switch (field) {
      case LAST -> recorded.close(latest);
      case ASK -> spread.ask(recorded.close(latest));
      case BID -> spread.bid(recorded.close(latest));
      case VOLUME -> dayVolumes()[latest];
    };
  }

  @Override
  public boolean rests() {
    return recorded.timetable().hasSessions();
  }

  @Override
  public boolean hasBegun(long time) {
    return time >= recorded.closeTime(0);
  }

  @Override
  public boolean hasEnded(long time) {
    return time >= recorded.closeTime(recorded.size() - 1) + recorded.interval().millis();
  }

  @Override
  public boolean isPaused(long time) {
    int closed = closedAt(time);
    return (closed == 0 || recorded.closeTime(closed - 1) < time)
        && (closed == recorded.size() || recorded.openTime(closed) >= time);
  }

  @Override
  public Spread spread() {
    return spread;
  }

  @Override
  public long lastClose(Interval interval, long time) {
    Candles candles = candles(interval, time, 1);
    int closed = interval == recorded.interval() ? closedAt(time) : candles.closedAt(time);
    return closed == 0 ? Long.MIN_VALUE : candles.closeTime(closed - 1);
  }

  @Override
  public double buyingPrice(long time) {
    return spread.ask(nextPrice(time));
  }

  @Override
  public double sellingPrice(long time) {
    return spread.bid(nextPrice(time));
  }

  @Override
  public long lastPriceAt(long time) {
    return recorded.closeTime(closedAt(time) - 1);
  }

  /**
   * Returns the open time of the candle that prices an order. After the last candle, that is the
   * last candle's open time.
   */
  @Override
  public long nextTradeAt(long time) {
    return recorded.openTime(Math.min(nextCandle(time), recorded.size() - 1));
  }

  @Override
  public Candles tradedAround(long from, long to) {
    return recorded;
  }

  @Override
  public Candles tradedBetween(long from, long to) {
    return recorded.slice(closedAt(from), closedAt(to));
  }

  /** Returns the next candle's open, which is the first price that a real order could have had. */
  private double nextPrice(long time) {
    int next = nextCandle(time);
    return next < recorded.size() ? recorded.open(next) : recorded.close(next - 1);
  }

  private int nextCandle(long time) {
    int next = closedAt(time);
    // A message can wake a run in the middle of a candle, whose open is then in the past.
    return next < recorded.size() && recorded.openTime(next) < time ? next + 1 : next;
  }

  private int closedAt(long time) {
    int count = recorded.closedAt(time, guess);
    guess = count;
    return count;
  }

  private double[] dayVolumes() {
    // Daily candles use their own volume. A sum over 24 hours would add a local day of 23 hours to
    // the next.
    if (recorded.interval().millis() >= Times.DAY) {
      return recorded.column(CandleField.VOLUME);
    }
    double[] volumes = dayVolumes;
    if (volumes == null) {
      volumes = new double[recorded.size()];
      BigDecimal sum = BigDecimal.ZERO;
      for (int i = 0, oldest = 0; i < volumes.length; i++) {
        sum = sum.add(Decimals.of(recorded.volume(i)));
        while (recorded.openTime(oldest) <= recorded.openTime(i) - Times.DAY) {
          sum = sum.subtract(Decimals.of(recorded.volume(oldest++)));
        }
        volumes[i] = sum.doubleValue();
      }
      dayVolumes = volumes;
    }
    return volumes;
  }
}
