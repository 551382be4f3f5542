package dev.keelson.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.call.CandleRange;
import dev.keelson.candlefile.RulesFile;
import dev.keelson.client.Connector;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.client.MarketData;
import dev.keelson.download.CandleCsv;
import dev.keelson.download.Download;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.outbound.AddressGuard;
import dev.keelson.outbound.GuardedHttp;
import dev.keelson.outbound.Sleeper;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.schema.Types;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import dev.keelson.venue.Connectors;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "download",
    description =
        "Save an exchange's closed candles as CSV, and each market's rules beside them. Run it again to go on where it stopped.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DownloadCommand implements Callable<Integer> {
  private static final int DEFAULT_CANDLES = 700;

  private final Terminal terminal;

  /** The exchanges that the help lists. */
  static final class ExchangeNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return new ExchangeRegistry().providers().stream().map(ExchangeProvider::type).iterator();
    }
  }

  @Option(
      names = "--exchange",
      required = true,
      paramLabel = "NAME",
      completionCandidates = ExchangeNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String exchange;

  @Option(
      names = "--symbol",
      split = ",",
      paramLabel = "PAIR",
      description =
          "The pair, such as BTC_USDT. For several, repeat the option or put commas between them.")
  private List<Symbol> symbols = new ArrayList<>();

  @Mixin private final CalledMarkets calls = new CalledMarkets();

  @Option(
      names = "--interval",
      paramLabel = "INTERVAL",
      description = "The candles' interval, such as 15m (1h, or 5m with --for-calls).")
  private @Nullable String intervalName;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The start, in UTC. Without it, the last 700 candles are saved.")
  private @Nullable Instant from;

  @Option(names = "--to", paramLabel = "TIME", description = "The end, in UTC (now).")
  private @Nullable Instant to;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write, or to add to. For several symbols, a folder.")
  private Path out;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Another host, such as a regional one.")
  private @Nullable URI url;

  @Option(
      names = "--allow-private-urls",
      description = "Let --url lead to a loopback or private address.")
  private boolean allowPrivateUrls;

  DownloadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (symbols.isEmpty() == !calls.isGiven()) {
      throw new BadInput("give either --symbol or --for-calls");
    }
    JsonNode given =
        Json.object()
            .put("--exchange", exchange)
            .put("--interval", requireNonNullElse(intervalName, calls.isGiven() ? "5m" : "1h"));
    ExchangeRegistry registry = new ExchangeRegistry();
    String type = registry.typeName().parse(given, "--exchange");
    Interval interval = Types.oneOf(Interval.values()).parse(given, "--interval");
    Clock clock = Clock.systemUTC();
    List<CandleRange> wanted = stretches(interval, clock.millis());
    try (SqliteTable rests = SqliteTable.temporary(clock);
        GuardedHttp http =
            new GuardedHttp(new AddressGuard(AddressGuard.Resolver.SYSTEM, allowPrivateUrls))) {
      Connector connector =
          new Connectors(registry, http, rests, clock, Sleeper.REAL).of(type, url);
      ExchangeProvider provider = registry.get(type);
      Map<Symbol, MarketData.Listing> listings = listed(connector, wanted);
      long oldest =
          clock.millis() - connector.pageSize() * connector.sourceInterval(interval).millis();
      if (!provider.limits().servesOlderCandles()
          && wanted.stream().anyMatch(each -> each.from() < oldest)) {
        terminal.warning(
            "%s serves only its latest %d candles of %s, so the file starts later"
                .formatted(
                    provider.displayName(),
                    connector.pageSize(),
                    connector.sourceInterval(interval).spelling()));
      }
      saveAll(
          wanted.stream().filter(each -> listings.containsKey(each.symbol())).toList(),
          symbol ->
              new Download(
                  connector, requireNonNull(listings.get(symbol)), interval, Sleeper.REAL));
    }
    return Keelson.DONE;
  }

  private List<CandleRange> stretches(Interval interval, long now) {
    long end = to == null ? now : Math.min(now, to.toEpochMilli());
    long usual = calls.isGiven() ? 0 : end - DEFAULT_CANDLES * interval.millis();
    long start = Math.max(0, from == null ? usual : from.toEpochMilli());
    if (start >= end) {
      throw new BadInput("--from must be before --to, and in the past");
    }
    for (Symbol symbol : symbols) {
      if (symbols.indexOf(symbol) != symbols.lastIndexOf(symbol)) {
        throw new BadInput("--symbol: " + symbol + " is given twice");
      }
    }
    return calls.isGiven()
        ? calls.stretches(interval, start, end, terminal)
        : symbols.stream().map(symbol -> new CandleRange(symbol, start, end)).toList();
  }

  /**
   * Looks up the called markets, and leaves out those that the exchange does not list. A channel
   * may call coins of other exchanges.
   */
  private Map<Symbol, MarketData.Listing> listed(Connector connector, List<CandleRange> wanted) {
    List<Symbol> named = wanted.stream().map(CandleRange::symbol).distinct().toList();
    Map<Symbol, MarketData.Listing> found = connector.listings(named);
    List<String> missing =
        named.stream().filter(symbol -> !found.containsKey(symbol)).map(Symbol::toString).toList();
    if (!missing.isEmpty()) {
      String lack = exchange + " does not list " + String.join(", ", missing);
      if (!calls.isGiven() || missing.size() == named.size()) {
        throw new BadInput((calls.isGiven() ? "--for-calls: " : "--symbol: ") + lack);
      }
      terminal.warning(lack);
    }
    return found;
  }

  /** Downloads each range of candles. A market that fails does not stop the others. */
  private void saveAll(List<CandleRange> all, Function<Symbol, Download> downloads)
      throws IOException {
    Set<String> failed = new LinkedHashSet<>();
    for (CandleRange range : all) {
      String place = " (%d of %d)".formatted(all.indexOf(range) + 1, all.size());
      try {
        save(downloads.apply(range.symbol()), range, all.size() == 1 ? "" : place);
      } catch (ExchangeFailure failure) {
        if (all.size() == 1) {
          throw failure;
        }
        terminal.warning(range.symbol() + ": " + failure.reason());
        failed.add(range.symbol().toString());
      }
    }
    if (!failed.isEmpty()) {
      throw new ExchangeFailure(
          ExchangeFailure.Kind.NOT_NOW,
          "not finished: " + String.join(", ", failed) + "; run it again to go on");
    }
  }

  private void save(Download download, CandleRange range, String place) throws IOException {
    Symbol symbol = range.symbol();
    Path path = file(range, download.interval());
    long start = range.from();
    int added;
    boolean empty;
    try (CandleCsv file =
            InputFiles.about(path, () -> new CandleCsv(path, symbol, download.interval()));
        ProgressLine progress = new ProgressLine(terminal, "Downloading " + symbol + place)) {
      added =
          download.into(
              file, start, range.to(), time -> progress.show(time - start, range.to() - start));
      empty = added == 0 && file.lastTime().isEmpty();
    }
    // A coin may be called before it is listed, and a file without candles would stop a backtest.
    if (empty && calls.isGiven()) {
      Files.delete(path);
      terminal.warning(symbol + " has no candles from " + Times.format(start));
      return;
    }
    Files.writeString(
        CandlePaths.rulesBeside(path),
        RulesFile.text(exchange, symbol, download.listing().rules()));
    terminal.out().println("Added " + added + " candles to " + path + place);
    terminal.out().flush();
  }

  /**
   * The file for a range of candles. Each range of a called market has its own, since a file can
   * only grow at its end.
   */
  private Path file(CandleRange range, Interval interval) {
    if (symbols.size() == 1 && !Files.isDirectory(out)) {
      return out;
    }
    if (Files.isRegularFile(out) || (!Files.exists(out) && out.toString().endsWith(".csv"))) {
      throw new BadInput("--out: several symbols need a folder, and " + out + " names a file");
    }
    String day =
        calls.isGiven()
            ? "-" + LocalDate.ofInstant(Instant.ofEpochMilli(range.from()), ZoneOffset.UTC)
            : "";
    return InputFiles.about(out, () -> Files.isDirectory(out) ? out : Files.createDirectories(out))
        .resolve(range.symbol() + "-" + interval.spelling() + day + ".csv");
  }
}
