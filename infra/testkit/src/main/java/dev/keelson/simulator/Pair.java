package dev.keelson.simulator;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Resampler;
import dev.keelson.market.Symbol;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One market of a simulated exchange. A test sets its fields, best before a run first reads them.
 */
public final class Pair {
  static final BigDecimal STEP = new BigDecimal("0.00001");
  static final BigDecimal TICK = new BigDecimal("0.1");
  static final BigDecimal MIN_VALUE = new BigDecimal("5");

  /** A market's status. Every listed market takes cancels. */
  public enum Status {
    TRADING,
    CANCEL_ONLY,
    /** Binance's emergency downtime. Kraken shows it as {@code cancel_only}. */
    HALTED,
    /** Binance's planned downtime. Kraken shows it as {@code cancel_only}. */
    BREAK,
    /** Kraken only: takes post-only orders alone, and nothing trades. */
    POST_ONLY,
    /** Kraken only: takes limit orders alone, which trade. Stops do not trigger. */
    LIMIT_ONLY,
    DELISTED
  }

  /** The multiples of the average price between which Binance takes an order's prices. */
  public record Band(BigDecimal down, BigDecimal up) {
    public Band(String down, String up) {
      this(new BigDecimal(down), new BigDecimal(up));
    }
  }

  public final Symbol symbol;
  public volatile Status status = Status.TRADING;

  /** How far the ask is above the price, which is the bid. */
  public volatile BigDecimal spread = TICK;

  /** Whether its candles are answered with a 502. */
  public volatile boolean candlesFail;

  // Only Binance has these rules.
  public volatile boolean takesStops = true;
  public volatile boolean takesLists = true;
  public volatile int maxStops = 5;
  public volatile BigDecimal maxMarketQuantity = new BigDecimal("100");
  public volatile BigDecimal maxValue = new BigDecimal("9000000");

  /** The {@code PERCENT_PRICE_BY_SIDE} filter, which a market has once both sides are set. */
  public volatile Band buyBand;

  public volatile Band sellBand;

  /** The average price of the last five minutes. While it is null, it equals the price. */
  public volatile BigDecimal averagePrice;

  /** Takes the place of the average price in the filter, unless it is null. */
  public volatile BigDecimal referencePrice;

  volatile BigDecimal price;
  private Candles minutes;
  private int played;
  private final MinuteHistory history = new MinuteHistory();
  private final Map<Interval, Candles> served = new EnumMap<>(Interval.class);

  Pair(Symbol symbol, BigDecimal price) {
    this.symbol = symbol;
    this.price = price;
  }

  public BigDecimal price() {
    return price;
  }

  /** Gives both sides the same price band. */
  public void band(String down, String up) {
    buyBand = new Band(down, up);
    sellBand = buyBand;
  }

  boolean hasBand() {
    return buyBand != null && sellBand != null;
  }

  BigDecimal average() {
    return requireNonNullElse(averagePrice, price);
  }

  boolean isInBand(boolean buy, BigDecimal level) {
    Band band = buy ? buyBand : sellBand;
    BigDecimal centre = requireNonNullElse(referencePrice, average());
    return !hasBand()
        || (level.compareTo(centre.multiply(band.down())) >= 0
            && level.compareTo(centre.multiply(band.up())) <= 0);
  }

  /** Returns whether the status lets limit orders trade, or else the other types. */
  boolean trades(boolean limitOrder) {
    return status == Status.TRADING || (limitOrder && status == Status.LIMIT_ONLY);
  }

  void checkStatus(boolean limitOrder) {
    RejectReason reason =
        switch (status) {
          case POST_ONLY -> RejectReason.POST_ONLY;
          case LIMIT_ONLY -> RejectReason.LIMIT_ONLY;
          default -> RejectReason.CLOSED;
        };
    reason.unless(trades(limitOrder));
  }

  BigDecimal quote(boolean buy) {
    return buy ? price.add(spread) : price;
  }

  void play(Candles series) {
    minutes = series;
    played = 0;
  }

  /**
   * Returns the path of each minute that has closed since the last call: the open, the nearer
   * extreme (the low on a tie), the other extreme, and the close.
   */
  List<List<BigDecimal>> pathsUntil(long time) {
    List<List<BigDecimal>> paths = new ArrayList<>();
    for (; minutes != null && played < minutes.closedAt(time); played++) {
      BigDecimal open = BigDecimal.valueOf(minutes.open(played));
      BigDecimal high = BigDecimal.valueOf(minutes.high(played));
      BigDecimal low = BigDecimal.valueOf(minutes.low(played));
      BigDecimal close = BigDecimal.valueOf(minutes.close(played));
      boolean lowFirst = open.subtract(low).compareTo(high.subtract(open)) <= 0;
      paths.add(List.of(open, lowFirst ? low : high, lowFirst ? high : low, close));
    }
    return paths;
  }

  void trade(long time, BigDecimal to) {
    history.add(time, price.doubleValue(), to.doubleValue());
    price = to;
  }

  /**
   * Returns the closed candles. They are made up unless a series is being played, but minute
   * candles follow the price once it has moved or traded.
   */
  Candles closedBy(Interval interval, long time, int count) {
    if (minutes != null) {
      return Resampler.build(interval, minutes).window(time, count);
    }
    Candles madeUp = madeUp(interval, time, count);
    return interval == Interval.M1 ? history.over(madeUp) : madeUp;
  }

  /**
   * Returns made-up candles, reusing those of the previous page. Making a whole page for each
   * request would take most of a test's time.
   */
  private Candles madeUp(Interval interval, long time, int count) {
    long start = interval.floor(time) - count * interval.millis();
    CandlesBuilder page = new CandlesBuilder(count);
    Candles last = served.get(interval);
    if (last != null && last.size() > 0 && last.openTime(0) <= start) {
      IntStream.range(last.openedBefore(start), last.closedAt(time))
          .forEach(i -> page.add(last, i));
    }
    Candles rest = new DemoMarket(symbol).candles(interval, time, count - page.size());
    IntStream.range(0, rest.size()).forEach(i -> page.add(rest, i));
    served.put(interval, page.build(interval));
    return served.get(interval);
  }
}
