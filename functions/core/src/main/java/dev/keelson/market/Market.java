package dev.keelson.market;

import dev.keelson.Internal;
import java.util.Arrays;

/**
 * One symbol's prices. A source that cannot answer throws, and the cycle is tried again later.
 * Several runs may ask at once.
 */
public interface Market {
  /**
   * The most candles that {@link #tradedBetween} asks for. It takes a coarser interval for a longer
   * time.
   */
  int MAX_TRADED_CANDLES = 700;

  /**
   * Returns at least the latest {@code count} candles that have closed at this time, or all that
   * there are. The result may have more, and later ones too, since the evaluator selects closed
   * candles by their time.
   */
  Candles candles(Interval interval, long time, int count);

  double ticker(TickerField field, long time);

  /**
   * Returns whether the market closes for nights or weekends, so that a period without a candle is
   * no fault.
   */
  default boolean rests() {
    return false;
  }

  /** Returns whether the market has a price yet. Recorded candles may begin after the run does. */
  default boolean hasBegun(long time) {
    return true;
  }

  /** Returns whether the market's recorded candles have ended. */
  default boolean hasEnded(long time) {
    return false;
  }

  /** Returns whether this time falls in a gap, where no recorded candle is open or closes. */
  default boolean isPaused(long time) {
    return false;
  }

  /** Returns the price at which a simulated market buy fills. */
  default double buyingPrice(long time) {
    return ticker(TickerField.ASK, time);
  }

  /** Returns the price at which a simulated market sell fills. */
  default double sellingPrice(long time) {
    return ticker(TickerField.BID, time);
  }

  /** Returns the spread that a simulated stop order pays beyond the traded price. */
  default Spread spread() {
    return Spread.NONE;
  }

  /** Returns when the latest candle of that interval closed. */
  default long lastClose(Interval interval, long time) {
    return interval.floor(time);
  }

  /** Returns when the last price of the ticker at this time was traded. */
  default long lastPriceAt(long time) {
    return time;
  }

  /** Returns when a simulated market order that is placed at this time fills. */
  default long nextTradeAt(long time) {
    return time;
  }

  /**
   * Whether a simulated order placed at this time has to wait for this market to open, because
   * another market of the same simulation trades first. Filling the order at once would let that
   * market spend money which has not arrived.
   */
  @Internal
  default boolean awaitsOpen(long time) {
    return false;
  }

  /**
   * Returns the candles of {@link #tradedBetween}, and perhaps more on either side. That saves a
   * backtest from copying them.
   */
  default Candles tradedAround(long from, long to) {
    return tradedBetween(from, to);
  }

  /**
   * Returns the finest available candles that close after {@code from} and not after {@code to}.
   */
  default Candles tradedBetween(long from, long to) {
    Interval interval =
        Arrays.stream(Interval.values())
            // Exchanges lack these intervals, and building them would take more than one request.
            .filter(each -> each != Interval.M2 && each != Interval.M10)
            .filter(each -> each != Interval.H8 && each != Interval.D3)
            .filter(each -> (to - from) / each.millis() <= MAX_TRADED_CANDLES)
            .findFirst()
            .orElse(Interval.W1);
    int count = (int) ((interval.floor(to) - interval.floor(from)) / interval.millis());
    Candles candles = candles(interval, to, count);
    return candles.slice(candles.closedAt(from), candles.closedAt(to));
  }
}
