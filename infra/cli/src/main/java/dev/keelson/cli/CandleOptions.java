package dev.keelson.cli;

import dev.keelson.candlefile.CandleNeeds;
import dev.keelson.candlefile.Hints;
import dev.keelson.candlefile.MarketFiles;
import dev.keelson.market.Symbol;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.thread.DaemonThreads;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read an ambiguous candle file. This class also reads the files. */
final class CandleOptions {
  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, if the file's dates could be either.")
  private Hints.@Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point or comma, if the file's numbers could have either.")
  private Hints.@Nullable DecimalMark decimalMark;

  @Option(
      names = "--times",
      paramLabel = "EDGE",
      description =
          "open or close: which end of its candle a time marks, if the file does not say.")
  private Hints.@Nullable Edge times;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, such as America/New_York (UTC).")
  private @Nullable ZoneId zone;

  @Nullable ZoneId zone() {
    return zone;
  }

  /** Reads each market and interval at a path, or only those of the chosen symbol. */
  List<MarketInput> readAll(Path path, @Nullable Symbol chosen, Terminal terminal) {
    List<CandleInput> inputs =
        InputFiles.about(path, () -> MarketFiles.group(CandlePaths.parts(path))).stream()
            .flatMap(files -> files.byInterval().stream())
            .map(files -> new CandleInput(path, files))
            .toList();
    return warn(read(inputs, chosen, () -> CandleNeeds.of(chosen), false), terminal);
  }

  /**
   * Reads what {@code --candles} names, on other threads and all cores. Warnings and errors wait
   * until the result is asked for. The reading waits for the needs only if the files leave a
   * choice.
   */
  Supplier<List<MarketInput>> startReading(
      List<String> options,
      @Nullable Symbol chosen,
      Supplier<CandleNeeds> needs,
      Terminal terminal) {
    CompletableFuture<List<MarketInput>> parsed =
        meanwhile(() -> read(CandleInput.of(options), chosen, needs, options.size() > 1));
    return () -> warn(await(parsed), terminal);
  }

  private List<MarketInput> read(
      List<CandleInput> inputs,
      @Nullable Symbol chosen,
      Supplier<CandleNeeds> needs,
      boolean severalPaths) {
    Hints hints = new Hints(dateOrder, decimalMark, times, zone);
    List<CandleInput> named =
        inputs.stream()
            .filter(input -> chosen != null && chosen.equals(input.files().symbol()))
            .toList();
    List<CandleInput> wanted = named.isEmpty() ? inputs : named;
    List<MarketInput> markets =
        wanted.size() == 1
            ? wanted.get(0).read(hints, needs, severalPaths)
            : wanted.parallelStream()
                .flatMap(input -> input.read(hints, needs, severalPaths).stream())
                .toList();
    if (chosen == null || markets.stream().map(MarketInput::symbol).distinct().count() == 1) {
      return markets;
    }
    List<MarketInput> own =
        markets.stream().filter(market -> chosen.equals(market.symbol())).toList();
    if (own.isEmpty()) {
      String symbols =
          markets.stream()
              .map(market -> String.valueOf(market.symbol()))
              .distinct()
              .collect(Collectors.joining(", "));
      throw new BadInput(
          "--symbol: "
              + chosen
              + " is not among the symbols of --candles: "
              + Excerpts.of(symbols, 200));
    }
    return own;
  }

  private static List<MarketInput> warn(List<MarketInput> markets, Terminal terminal) {
    for (MarketInput market : markets) {
      String name =
          market.path()
              + (markets.size() > 1 && market.symbol() != null ? " (" + market.symbol() + ")" : "");
      market.file().notes().forEach(note -> terminal.warning(name + ": " + note));
    }
    return markets;
  }

  private static <T> CompletableFuture<T> meanwhile(Supplier<T> work) {
    return CompletableFuture.supplyAsync(
        work, task -> DaemonThreads.named("candles").newThread(task).start());
  }

  private static <T> T await(CompletableFuture<T> parsed) {
    try {
      return parsed.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
