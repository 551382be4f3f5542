package dev.keelson.call;

import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.Times;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A range of time for which one market's candles are needed. */
public record CandleRange(Symbol symbol, long from, long to) {
  /**
   * Returns the ranges that a backtest of these calls needs. Each covers whole days, from that of
   * the last candle before a call until {@code days} after the call. Ranges of one market that
   * touch are joined.
   */
  public static List<CandleRange> forCalls(ChatCalls found, Interval interval, int days) {
    Map<Symbol, Deque<CandleRange>> markets = new TreeMap<>(Comparator.comparing(Symbol::toString));
    for (ChatCalls.Found<TradeCall> call : found.calls()) {
      Symbol symbol = call.reading().symbol();
      long time = call.message().sentAt();
      long from = Times.floor(interval.floor(time) - interval.millis(), Times.DAY);
      Deque<CandleRange> own = markets.computeIfAbsent(symbol, key -> new ArrayDeque<>());
      if (!own.isEmpty() && own.getLast().to() >= from) {
        from = own.removeLast().from();
      }
      own.add(new CandleRange(symbol, from, Times.floor(time, Times.DAY) + (days + 1) * Times.DAY));
    }
    return markets.values().stream().flatMap(Deque::stream).toList();
  }

  /** Returns the part of this range between the two times, if there is any. */
  public Optional<CandleRange> within(long start, long end) {
    return Optional.of(new CandleRange(symbol, Math.max(from, start), Math.min(to, end)))
        .filter(part -> part.from() < part.to());
  }
}
