package dev.keelson.backtest;

import dev.keelson.account.Instrument;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Symbol;
import dev.keelson.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * One symbol's part of a scenario.
 *
 * @param first the first candle that gets a cycle. Those before it are only history
 */
public record Track(Symbol symbol, Candles candles, int first, Terms terms) {
  /** Whether any candle gets a cycle. */
  public boolean hasCandles() {
    return first < candles.size();
  }

  /**
   * The track from the candle that opens at one time, without the candles that close after another.
   */
  Track during(long from, long to) {
    return new Track(
        symbol, candles.slice(0, candles.closedAt(to)), candles.openedBefore(from), terms);
  }

  Instrument instrument() {
    return Instrument.spot(symbol, terms.rules());
  }

  long firstClose() {
    return candles.closeTime(first);
  }

  long lastClose() {
    return candles.closeTime(candles.size() - 1);
  }

  BigDecimal lastPrice() {
    return Decimals.of(candles.close(candles.size() - 1));
  }

  /**
   * The price's change in percent to the end, from its latest close at this time or else its first.
   */
  BigDecimal changeFrom(long time) {
    BigDecimal from =
        Decimals.of(candles.close(candles.closedAt(Math.max(time, firstClose())) - 1));
    return lastPrice().subtract(from).movePointRight(2).divide(from, MathContext.DECIMAL128);
  }
}
