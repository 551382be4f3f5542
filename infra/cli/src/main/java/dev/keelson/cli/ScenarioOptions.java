package dev.keelson.cli;

import dev.keelson.backtest.InputWarnings;
import dev.keelson.backtest.Requirements;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.candlefile.CandleNeeds;
import dev.keelson.candlefile.Part;
import dev.keelson.candlefile.SymbolNames;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.ledger.TradingRules;
import dev.keelson.market.Candles;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.message.ChatExport;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.NamedNumbers;
import dev.keelson.strategy.SymbolRules;
import dev.keelson.text.BadInput;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code backtest} and {@code replay} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ScenarioOptions {
  @Parameters(index = "0", paramLabel = "CONFIG", description = "A config, in JSON or YAML.")
  private Path configFile;

  @Option(
      names = "--candles",
      required = true,
      paramLabel = "FILE",
      description =
          "A candle file, a folder of them, or demo for the made-up market. For several symbols, name a folder or repeat the option, as in BTC_USD=btc.csv.")
  private List<String> candleOptions;

  @Mixin private TradingOptions trading;

  @Option(
      names = "--symbol",
      paramLabel = "PAIR",
      description =
          "The pair's name, such as BTC_USDT. If the candles are of several pairs, use only this one.")
  private @Nullable Symbol symbol;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Start at the candle that opens at this time. Earlier candles only warm the indicators up.")
  private @Nullable GivenTime from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Stop before the candle that opens at this time.")
  private @Nullable GivenTime to;

  @Option(
      names = "--telegram-export",
      paramLabel = "FILE",
      description =
          "A chat's result.json from Telegram Desktop, for telegram-matcher and call-matcher.")
  private @Nullable Path exportFile;

  @Option(
      names = "--set",
      paramLabel = "NAME=NUMBER",
      description = "Override a number under the config's define, as in length=30.")
  private List<String> settings = new ArrayList<>();

  @Mixin private CandleOptions reader;

  private CandleSource source = CandleSource.FILES;

  /**
   * Loads the scenario. The candles are read on other threads, so that a fault in the config is
   * reported without waiting for a large file.
   */
  Scenario load(Terminal terminal, @Nullable String customToolAdvice) {
    CompletableFuture<CandleNeeds> needs = new CompletableFuture<>();
    try {
      return load(terminal, customToolAdvice, needs);
    } finally {
      // After a fault in the config, a reader that waits for it has to end.
      needs.cancel(false);
    }
  }

  private Scenario load(
      Terminal terminal, @Nullable String customToolAdvice, CompletableFuture<CandleNeeds> needs) {
    boolean madeUp = DemoData.isAskedFor(candleOptions);
    Supplier<List<MarketInput>> reading =
        madeUp ? List::of : reader.startReading(candleOptions, symbol, needs::join, terminal);
    Terms terms = trading.terms(TradingRules.NONE);
    BigDecimal budget = trading.budget();
    Spread spread = trading.spread();
    Limits limits = trading.limits();
    Config config = NamedNumbers.set(InputFiles.config(configFile, terminal), settings);
    needs.complete(CandleNeeds.of(config, symbol));
    if (customToolAdvice != null) {
      InputFiles.about(configFile, () -> Requirements.withoutCustomTools(config, customToolAdvice));
    }
    ChatExport export = exportFile == null ? null : InputFiles.export(exportFile, reader.zone());
    DemoData demo = madeUp ? new DemoData(config, symbol, export) : null;
    source = demo == null ? CandleSource.FILES : demo.source();
    ChatExport chat = demo == null ? export : demo.chat();
    InputFiles.about(configFile, () -> Requirements.withMessages(config, chat));
    List<MarketInput> files = chosen(reading.get(), config, terminal);
    Map<Symbol, Candles> markets = demo == null ? candles(files, config) : demo.candles();
    Map<Symbol, Terms> ownTerms = savedTerms(files, config, terminal);
    List<Track> tracks = tracks(markets, market -> ownTerms.getOrDefault(market, terms), terminal);
    Scenario scenario =
        InputFiles.about(
            CandleInput.path(candleOptions.get(0)),
            () -> new Scenario(config, tracks, budget, limits, chat, spread));
    InputFiles.about(configFile, () -> Requirements.withItsSymbols(scenario));
    if (symbol == null) {
      InputWarnings.ofMissingSymbols(config, markets.keySet()).forEach(terminal::warning);
    }
    InputWarnings.ofCosts(terms).forEach(terminal::warning);
    scenario.warnings().forEach(terminal::warning);
    return scenario;
  }

  /** Where the candles of the loaded scenario came from. */
  CandleSource source() {
    return source;
  }

  TestedInputs tested() {
    return new TestedInputs(configFile.toString(), settings, candleOptions, exportFile, source);
  }

  private List<MarketInput> chosen(List<MarketInput> all, Config config, Terminal terminal) {
    List<MarketInput> files = new ArrayList<>(all);
    if (config.followsCalls() && files.size() > 1) {
      Symbol any = config.symbols().get(0);
      List<MarketInput> others =
          files.stream().filter(input -> !any.covers(symbolOf(input, config))).toList();
      others.forEach(
          input ->
              terminal.warning(input.symbol() + " is left out, since the config is for " + any));
      others.forEach(files::remove);
    }
    SymbolRules.listError(config, files.stream().map(input -> symbolOf(input, config)).toList())
        .ifPresent(
            fault -> {
              throw new BadInput("--candles: " + fault);
            });
    return files;
  }

  private Map<Symbol, Candles> candles(List<MarketInput> files, Config config) {
    Map<Symbol, Candles> markets = new LinkedHashMap<>();
    files.forEach(
        input -> {
          String name = files.size() > 1 ? String.valueOf(input.symbol()) : "";
          markets.put(
              symbolOf(input, config),
              InputFiles.about(input.path(), () -> Part.about(name, input.file()::candles)));
        });
    return markets;
  }

  /** Returns the terms of each market that has its rules saved beside its files. */
  private Map<Symbol, Terms> savedTerms(List<MarketInput> files, Config config, Terminal terminal) {
    Map<Symbol, Terms> terms = new HashMap<>();
    for (MarketInput input : files) {
      if (input.rules() != null) {
        terms.put(symbolOf(input, config), trading.terms(input.rules()));
      }
    }
    if (!terms.isEmpty()) {
      terminal.note(
          "Using the tick, step and minimums that are saved beside the candles, unless an option sets them.");
    }
    return terms;
  }

  private List<Track> tracks(
      Map<Symbol, Candles> markets, Function<Symbol, Terms> terms, Terminal terminal) {
    List<Track> tracks = new ArrayList<>();
    markets.forEach(
        (market, all) -> {
          Candles candles = to == null ? all : all.slice(0, all.openedBefore(to.in(reader.zone())));
          int first = from == null ? 0 : candles.openedBefore(from.in(reader.zone()));
          Track track = new Track(market, candles, first, terms.apply(market));
          if (!track.hasCandles()) {
            String none =
                "no candle lies between --from and --to; the file runs from %s to %s"
                    .formatted(
                        Times.format(all.openTime(0)), Times.format(all.closeTime(all.size() - 1)));
            require(markets.size() > 1, none);
            terminal.warning(market + " is left out: " + none);
          }
          tracks.add(track);
        });
    return tracks;
  }

  private Symbol symbolOf(MarketInput input, Config config) {
    return Stream.of(
            symbol,
            input.symbol(),
            config.symbols().size() == 1 && !config.followsCalls() ? config.symbols().get(0) : null,
            // A call has to find its market by name.
            config.callSources().isEmpty()
                ? null
                : SymbolNames.of(String.valueOf(input.path().getFileName())).orElse(null))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(new Symbol("BASE", "QUOTE"));
  }

  /**
   * Resolves a time that the user typed. A time without an offset is in the zone of the candles.
   */
  long time(GivenTime given) {
    return given.in(reader.zone());
  }

  List<Path> files() {
    return Stream.concat(
            Stream.of(configFile, exportFile), candleOptions.stream().map(CandleInput::path))
        .filter(Objects::nonNull)
        .filter(Files::exists)
        .toList();
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInput(message);
    }
  }
}
