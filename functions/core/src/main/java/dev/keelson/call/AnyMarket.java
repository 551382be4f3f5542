package dev.keelson.call;

import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.market.TickerField;
import dev.keelson.market.Unavailable;
import java.util.Map;

/**
 * The market of {@code *_USDT} itself, which has no prices.
 *
 * @param turnedAway why the run has not taken on a market that a waiting call names
 */
public record AnyMarket(Map<Symbol, CallRejection> turnedAway) implements Market {
  public static final AnyMarket QUIET = new AnyMarket(Map.of());

  /** It throws if the market could not be looked up, so that the call waits. */
  public CallRejection objectionTo(Symbol symbol) {
    CallRejection objection = turnedAway.get(symbol);
    if (objection == null) {
      throw new Unavailable("a call names " + symbol + ", which could not be looked up");
    }
    return objection;
  }

  @Override
  public boolean hasBegun(long time) {
    return false;
  }

  @Override
  public Candles candles(Interval interval, long time, int count) {
    throw noPrices();
  }

  @Override
  public double ticker(TickerField field, long time) {
    throw noPrices();
  }

  private static Unavailable noPrices() {
    return new Unavailable("a wildcard has no prices of its own");
  }
}
