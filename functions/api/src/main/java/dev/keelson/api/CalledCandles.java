package dev.keelson.api;

import dev.keelson.backtest.Track;
import dev.keelson.call.CandleRange;
import dev.keelson.call.ChatCalls;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.thread.Parallel;
import dev.keelson.venue.Exchange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Fetches the markets and days that an export's calls need, as far as one request can. */
record CalledCandles(Exchange exchange, Terms terms, long now, List<String> warnings) {
  private static final int DAYS = 14;
  private static final int MAX_IN_ONE_PIECE = 20_000;
  private static final int MAX_CANDLES = 100_000;
  private static final int MAX_MARKETS = 200;
  private static final int THREADS = 8;
  private static final List<Interval> INTERVALS = List.of(Interval.M5, Interval.M15, Interval.H1);

  /** In the finest interval that stays within the limits. */
  List<Track> of(ChatCalls found, String quote) {
    Set<Symbol> listed = listed(found, quote);
    for (Interval interval : INTERVALS) {
      List<CandleRange> stretches =
          CandleRange.forCalls(found, interval, DAYS).stream()
              .filter(stretch -> listed.contains(stretch.symbol()))
              .flatMap(stretch -> stretch.within(0, interval.floor(now)).stream())
              .toList();
      LongSummaryStatistics counts =
          stretches.stream().mapToLong(stretch -> count(stretch, interval)).summaryStatistics();
      if (counts.getSum() <= MAX_CANDLES && counts.getMax() <= MAX_IN_ONE_PIECE) {
        return tracks(stretches, interval);
      }
    }
    throw tooMany();
  }

  private Set<Symbol> listed(ChatCalls found, String quote) {
    List<Symbol> called =
        found.calls().stream()
            .map(call -> call.reading().symbol())
            .filter(symbol -> symbol.quote().equals(quote))
            .distinct()
            .toList();
    if (called.size() > MAX_MARKETS) {
      throw tooMany();
    }
    // It asks for all their listings in one request.
    exchange.markets(
        called.stream().collect(Collectors.toMap(symbol -> symbol, symbol -> Map.of())), now);
    return called.stream().filter(exchange::trades).collect(Collectors.toSet());
  }

  private List<Track> tracks(List<CandleRange> stretches, Interval interval) {
    List<Candles> pieces = Parallel.map(stretches, THREADS, stretch -> fetch(stretch, interval));
    Map<Symbol, CandlesBuilder> joined = new LinkedHashMap<>();
    for (int i = 0; i < pieces.size(); i++) {
      Candles piece = pieces.get(i);
      for (int candle = 0; candle < piece.size(); candle++) {
        joined
            .computeIfAbsent(stretches.get(i).symbol(), symbol -> new CandlesBuilder(piece.size()))
            .add(piece, candle);
      }
    }
    if (joined.isEmpty()) {
      throw new BadInput("this exchange has no candles for any of the calls");
    }
    if (interval != INTERVALS.get(0)) {
      warnings.add(
          "so many calls fit only with candles of "
              + interval.spelling()
              + "; the command line can use finer ones");
    }
    return joined.entrySet().stream()
        .map(
            each ->
                new Track(
                    each.getKey(),
                    each.getValue().build(interval),
                    0,
                    exchange.rules(each.getKey()).map(terms::with).orElse(terms)))
        .toList();
  }

  private Candles fetch(CandleRange stretch, Interval interval) {
    Candles candles =
        exchange
            .market(stretch.symbol())
            .candles(interval, stretch.to(), (int) count(stretch, interval));
    return candles.slice(candles.openedBefore(stretch.from()), candles.closedAt(stretch.to()));
  }

  private static long count(CandleRange stretch, Interval interval) {
    return (stretch.to() - stretch.from()) / interval.millis();
  }

  private static BadInput tooMany() {
    return new BadInput(
        "these calls need more than 200 markets or 100,000 hourly candles; export a shorter time, or use \"keelson candles download --for-calls\"");
  }
}
