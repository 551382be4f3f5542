package dev.keelson.audit;

import static java.util.Objects.requireNonNull;

import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.strategy.CallUniverse;
import dev.keelson.strategy.Config;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import dev.keelson.universe.Universe;
import dev.keelson.venue.Exchange;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fetches each symbol's candles once, with all that the configs read between two times. */
final class PastMarkets {
  private final Exchange exchange;
  private final List<Config> configs;
  private final Interval finest;
  private final long from;
  private final long end;
  private final Map<Symbol, PastMarket> markets = new HashMap<>();

  PastMarkets(Exchange exchange, List<Config> configs, long from, long to, long now) {
    this.exchange = exchange;
    this.configs = configs;
    this.from = from;
    finest = configs.stream().map(PastMarket::finest).min(Comparator.naturalOrder()).orElseThrow();
    // The last cycle's orders fill at the next candle's open.
    end = Math.min(now, to + 2 * finest.millis());
  }

  /** The interval of the candles in which the backtest trades. */
  Interval finest() {
    return finest;
  }

  /** A symbol's market. It is fetched now if calls have only just named the symbol. */
  PastMarket of(Symbol symbol) {
    if (!markets.containsKey(symbol)) {
      fetch(Universe.of(List.of(symbol)));
    }
    return requireNonNull(markets.get(symbol));
  }

  /** Why a call could not be followed in that market at this time, as far as is known today. */
  Optional<String> whyUntradable(Symbol symbol, long time) {
    if (!exchange.trades(symbol)) {
      return Optional.of("the exchange does not list " + symbol);
    }
    return CallUniverse.whyNoCandles(
        symbol, of(symbol).firstClose() > time ? null : of(symbol), time);
  }

  /** Fetches the candles of all of a universe's members, side by side. */
  void fetch(Universe universe) {
    Map<Symbol, Map<Interval, Integer>> wanted = new LinkedHashMap<>();
    universe
        .members()
        .forEach(member -> wanted.put(member.symbol(), new EnumMap<>(Map.of(finest, 1))));
    for (Config config : configs) {
      config
          .candlesNeeded(universe, turn -> true)
          .forEach(
              (symbol, counts) ->
                  counts.forEach(
                      (interval, count) ->
                          requireNonNull(wanted.get(symbol)).merge(interval, count, Math::max)));
    }
    wanted
        .values()
        .forEach(
            counts ->
                counts.replaceAll(
                    (interval, count) -> count + 2 + (int) ((end - from) / interval.millis())));
    Map<Symbol, Market> sources = exchange.markets(wanted, end);
    wanted.forEach(
        (symbol, counts) ->
            markets.put(symbol, read(symbol, requireNonNull(sources.get(symbol)), counts)));
  }

  private PastMarket read(Symbol symbol, Market source, Map<Interval, Integer> counts) {
    Map<Interval, Candles> series = new EnumMap<>(Interval.class);
    counts.forEach(
        (interval, count) ->
            series.put(interval, source.candles(interval, end, count).window(end, count)));
    if (requireNonNull(series.get(finest)).size() == 0) {
      throw new BadInput(
          "the %s candles of %s up to %s can no longer be had; choose a later time"
              .formatted(finest.spelling(), symbol, Times.format(end)));
    }
    return new PastMarket(series);
  }
}
