package dev.keelson.simulator;

import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The prices that a market has had, by the minute, since it was first moved or traded. */
final class MinuteHistory {
  private record Minute(double open, double high, double low, double close) {
    Minute then(Minute later) {
      return new Minute(open, Math.max(high, later.high), Math.min(low, later.low), later.close);
    }
  }

  private final NavigableMap<Long, Minute> minutes = new TreeMap<>();

  void add(long time, double from, double to) {
    minutes.merge(
        Interval.M1.floor(time),
        new Minute(from, Math.max(from, to), Math.min(from, to), to),
        Minute::then);
  }

  /**
   * Returns the made-up minutes, with the recorded prices in their place wherever there are any.
   */
  Candles over(Candles madeUp) {
    CandlesBuilder page = new CandlesBuilder(madeUp.size());
    for (int i = 0; i < madeUp.size(); i++) {
      long time = madeUp.openTime(i);
      Map.Entry<Long, Minute> latest = minutes.floorEntry(time);
      if (latest == null) {
        page.add(madeUp, i);
      } else {
        double close = latest.getValue().close();
        Minute minute = minutes.getOrDefault(time, new Minute(close, close, close, close));
        page.add(time, minute.open(), minute.high(), minute.low(), close, madeUp.volume(i));
      }
    }
    return page.build(Interval.M1);
  }
}
