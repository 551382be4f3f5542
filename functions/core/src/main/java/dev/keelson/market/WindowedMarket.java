package dev.keelson.market;

import dev.keelson.Internal;

/** Recorded candles as an exchange serves them: only those asked for, and none from the future. */
public record WindowedMarket(Market recorded) implements Market {
  @Override
  public Candles candles(Interval interval, long time, int count) {
    return recorded.candles(interval, time, count).window(time, count);
  }

  @Override
  public double ticker(TickerField field, long time) {
    return recorded.ticker(field, time);
  }

  @Override
  public boolean rests() {
    return recorded.rests();
  }

  @Override
  public boolean hasBegun(long time) {
    return recorded.hasBegun(time);
  }

  @Override
  public boolean hasEnded(long time) {
    return recorded.hasEnded(time);
  }

  @Override
  public boolean isPaused(long time) {
    return recorded.isPaused(time);
  }

  @Override
  public Spread spread() {
    return recorded.spread();
  }

  @Override
  public long lastClose(Interval interval, long time) {
    return recorded.lastClose(interval, time);
  }

  @Override
  public double buyingPrice(long time) {
    return recorded.buyingPrice(time);
  }

  @Override
  public double sellingPrice(long time) {
    return recorded.sellingPrice(time);
  }

  @Override
  public long lastPriceAt(long time) {
    return recorded.lastPriceAt(time);
  }

  @Override
  public long nextTradeAt(long time) {
    return recorded.nextTradeAt(time);
  }

  @Override
  public Candles tradedBetween(long from, long to) {
    return recorded.tradedBetween(from, to);
  }

  @Internal
  @Override
  public boolean awaitsOpen(long time) {
    return recorded.awaitsOpen(time);
  }
}
