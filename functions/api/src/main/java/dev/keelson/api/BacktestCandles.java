package dev.keelson.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.InputWarnings;
import dev.keelson.backtest.Track;
import dev.keelson.calendar.Zones;
import dev.keelson.candlefile.CandleNeeds;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.MarketCandles;
import dev.keelson.candlefile.MarketFiles;
import dev.keelson.candlefile.Part;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Candles;
import dev.keelson.market.Interval;
import dev.keelson.market.Market;
import dev.keelson.market.Symbol;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.service.TradableSymbols;
import dev.keelson.step.CandleFields;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.Strategy;
import dev.keelson.strategy.SymbolRules;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.venue.Exchange;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The candles that a request for a backtest names, by symbol. */
record BacktestCandles(Values body, Config config, long now, List<String> warnings) {
  private static final int MAX_EXCHANGE_CANDLES = 20_000;
  private static final int MAX_FOR_ALL_SYMBOLS = 200_000;

  static final Field<JsonNode> CANDLES =
      Field.optional(
          "candles",
          Types.ANY,
          "A candle file's text, or its JSON, or an object with one for each symbol.");
  static final Field<byte[]> CANDLES_BASE64 =
      Field.optional(
          "candles_base64",
          Types.parsed(BacktestCandles::decoded),
          "A candle file's bytes. A table or a zip file may hold several symbols.");
  static final Field<String> EXCHANGE_ID =
      Field.optional("exchange_id", Types.STRING, "An exchange config to take the candles from.");
  static final Field<Symbol> SYMBOL =
      Field.optional(
          "symbol", MarketRoutes.SYMBOL, "With exchange_id: left out, the symbols of the config.");
  static final Field<Integer> LIMIT =
      Field.optional(
          "limit",
          Types.integer(2, MAX_EXCHANGE_CANDLES),
          "How many of the exchange's candles. Left out: from from, or 1000.");
  static final Field<Long> FROM =
      Field.optional("from", Types.TIME, "The first candle's open. Earlier ones are history.");
  static final Field<Long> TO =
      Field.optional("to", Types.TIME, "Stop before the candle that opens then.");
  static final Field<List<Symbol>> SYMBOLS =
      Field.optional(
          "symbols", SymbolRules.TYPE, "Several that share the budget, instead of symbol.");
  static final Field<ZoneId> TIME_ZONE =
      Field.optional(
          "time_zone",
          Types.parsed(Zones::parse),
          "That of the file's times that name none. Left out: UTC.");
  static final Field<Hints.DateOrder> DATE_ORDER =
      Field.optional(
          "date_order", Types.oneOf(Hints.DateOrder.values()), "If the file leaves it open.");
  static final Field<Hints.DecimalMark> DECIMAL_MARK =
      Field.optional(
          "decimal_mark", Types.oneOf(Hints.DecimalMark.values()), "If the file leaves it open.");
  static final Field<Hints.Edge> TIMES =
      Field.optional(
          "times",
          Types.oneOf(Hints.Edge.values()),
          "Which end of a candle the file's times mark.");

  /** The symbols are fetched side by side, and each is traded by its own rules. */
  List<Track> from(Exchange exchange, Terms terms) {
    List<Symbol> symbols = named().orElseGet(config::symbols);
    if (symbols.isEmpty()) {
      throw new InvalidDocument(SYMBOL.name(), Fault.Code.REQUIRED, "is required with exchange_id");
    }
    Interval interval = finestInterval();
    long to = Math.max(0, Math.min(now, body.find(TO).orElse(Long.MAX_VALUE)));
    int count = count(interval, to, symbols.size());
    Map<Symbol, Market> markets =
        exchange.markets(
            symbols.stream()
                .collect(Collectors.toMap(symbol -> symbol, symbol -> Map.of(interval, count))),
            to);
    List<Track> tracks = new ArrayList<>();
    for (Symbol symbol : symbols) {
      TradableSymbols.requireListed(exchange, symbol, (body.has(SYMBOL) ? SYMBOL : SYMBOLS).name());
      Candles candles =
          requireNonNull(markets.get(symbol)).candles(interval, to, count).window(to, count);
      tracks.add(track(symbol, candles, exchange.rules(symbol).map(terms::with).orElse(terms)));
    }
    return tracks;
  }

  List<Track> uploaded(Terms terms) {
    Map<Symbol, Candles> all = new LinkedHashMap<>();
    Map<Symbol, Terms> ownTerms = new HashMap<>();
    try {
      List<MarketFiles> files = files();
      Map<Symbol, MarketCandles> markets = read(files);
      boolean several = files.size() > 1 || markets.size() > 1;
      for (Symbol symbol :
          several ? named().orElse(List.copyOf(markets.keySet())) : List.copyOf(markets.keySet())) {
        String name = several ? symbol.toString() : "";
        MarketCandles market =
            Optional.ofNullable(markets.get(symbol))
                .orElseThrow(() -> new BadInput("has no candles of " + symbol));
        market
            .file()
            .notes()
            .forEach(note -> warnings.add(name.isEmpty() ? note : name + ": " + note));
        all.put(symbol, UploadedCandles.undamaged(() -> Part.about(name, market.file()::candles)));
        if (market.rules() != null) {
          ownTerms.put(symbol, terms.with(market.rules()));
        }
      }
    } catch (BadInput e) {
      throw new InvalidDocument(
          (body.has(CANDLES) ? CANDLES : CANDLES_BASE64).name(),
          Fault.Code.INVALID_VALUE,
          withFieldNames(String.valueOf(e.getMessage())));
    }
    if (named().isEmpty()) {
      warnings.addAll(InputWarnings.ofMissingSymbols(config, all.keySet()));
    }
    return all.entrySet().stream()
        .map(
            each ->
                track(each.getKey(), each.getValue(), ownTerms.getOrDefault(each.getKey(), terms)))
        .toList();
  }

  /** Reads the files, except for those that are known to be of a symbol that was not asked for. */
  private Map<Symbol, MarketCandles> read(List<MarketFiles> files) {
    CandleNeeds needs = CandleNeeds.of(config, named().map(symbols -> symbols.get(0)).orElse(null));
    Map<Symbol, MarketCandles> markets = new LinkedHashMap<>();
    for (MarketFiles own : files) {
      if (files.size() == 1
          || named().map(symbols -> symbols.contains(own.symbol())).orElse(true)) {
        String name = files.size() > 1 ? String.valueOf(own.symbol()) : "";
        for (MarketCandles market :
            UploadedCandles.undamaged(
                () -> Part.about(name, () -> own.read(hints(), () -> needs)))) {
          markets.put(market.symbol() == null ? onlySymbol() : market.symbol(), market);
        }
      }
    }
    return markets;
  }

  private List<MarketFiles> files() {
    JsonNode given = body.find(CANDLES).orElse(null);
    if (given != null && isBySymbol(given)) {
      List<Symbol> symbols =
          given.propertyStream().map(each -> Symbol.parse(each.getKey())).toList();
      SymbolRules.listError(symbols)
          .ifPresent(
              fault -> {
                throw new BadInput(fault);
              });
      return given
          .propertyStream()
          .map(
              each ->
                  new MarketFiles(
                      Symbol.parse(each.getKey()), UploadedCandles.parts(bytes(each.getValue()))))
          .toList();
    }
    return MarketFiles.group(
        UploadedCandles.parts(given == null ? body.get(CANDLES_BASE64) : bytes(given)));
  }

  /** Returns the symbol for a file of one market that does not name it. */
  private Symbol onlySymbol() {
    List<Symbol> symbols = named().orElseGet(config::symbols);
    if (body.has(SYMBOLS) && symbols.size() > 1) {
      throw new BadInput("holds one market; give an object with a file for each of the symbols");
    }
    return symbols.size() == 1 ? symbols.get(0) : new Symbol("BASE", "QUOTE");
  }

  private static boolean isBySymbol(JsonNode given) {
    return given.isObject()
        && !given.isEmpty()
        && given
            .propertyStream()
            .allMatch(each -> each.getKey().matches("[A-Z0-9.]{1,20}[_/][A-Z0-9.]{1,20}"));
  }

  private static byte[] bytes(JsonNode file) {
    return (file.isTextual() ? file.asText() : Json.write(file)).getBytes(UTF_8);
  }

  private Optional<List<Symbol>> named() {
    return body.find(SYMBOL).map(List::of).or(() -> body.find(SYMBOLS));
  }

  private Track track(Symbol symbol, Candles all, Terms terms) {
    Candles candles = all.slice(0, all.openedBefore(body.find(TO).orElse(Long.MAX_VALUE)));
    Track track =
        new Track(symbol, candles, body.find(FROM).map(candles::openedBefore).orElse(0), terms);
    if (!track.hasCandles()) {
      warnings.add(symbol + " is left out, as it has no candle in that time");
    }
    return track;
  }

  private Interval finestInterval() {
    return Stream.concat(
            config.strategies().values().stream().map(Strategy::interval),
            config.findings().notes(CandleFields.OwnInterval.class).stream()
                .map(note -> note.fact().interval()))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private int count(Interval interval, long to, int symbols) {
    long count =
        body.find(LIMIT)
            .map(Long::valueOf)
            .or(() -> body.find(FROM).map(from -> Math.max(1, (to - from) / interval.millis())))
            .orElse(1000L);
    if (count > MAX_EXCHANGE_CANDLES) {
      throw new InvalidDocument(
          FROM.name(),
          Fault.Code.OUT_OF_RANGE,
          "is "
              + count
              + " candles back, and the limit is 20,000; use \"keelson candles download\"");
    }
    if (count * symbols > MAX_FOR_ALL_SYMBOLS) {
      throw new InvalidDocument(
          SYMBOLS.name(),
          Fault.Code.OUT_OF_RANGE,
          "need "
              + count * symbols
              + " candles in all, and the limit is 200,000; use \"keelson candles download\"");
    }
    return (int) count;
  }

  private Hints hints() {
    return new Hints(
        body.find(DATE_ORDER).orElse(null),
        body.find(DECIMAL_MARK).orElse(null),
        body.find(TIMES).orElse(null),
        body.find(TIME_ZONE).orElse(null));
  }

  private static String withFieldNames(String message) {
    return message
        .replace("--date-order", DATE_ORDER.name())
        .replace("--decimal-mark", DECIMAL_MARK.name())
        .replace("--time-zone", TIME_ZONE.name())
        .replace("--times", TIMES.name())
        .replace(", or give --candles BTC_USD=FILE", "");
  }

  private static byte[] decoded(String text) {
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new BadInput("is not base64", e);
    }
  }
}
