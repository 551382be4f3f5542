package dev.keelson.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.market.Symbol;
import dev.keelson.text.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show how a candle file is read.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV, JSON, Feather, Parquet or xlsx, or a folder or zip of such files.")
  private Path file;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Option(
      names = "--symbol",
      paramLabel = "PAIR",
      description = "If the candles are of several pairs, show only this one.")
  private @Nullable Symbol symbol;

  @Mixin private CandleOptions reader;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<MarketInput> markets = reader.readAll(file, symbol, terminal);
    List<ObjectNode> summaries =
        markets.stream()
            .map(market -> markets.size() == 1 ? market.file().summary() : withSymbol(market))
            .toList();
    if (json) {
      terminal.json(
          summaries.size() == 1
              ? summaries.get(0)
              : Json.object().set("markets", Json.array().addAll(summaries)));
    } else {
      for (int i = 0; i < summaries.size(); i++) {
        terminal.out().print(i == 0 ? "" : System.lineSeparator());
        show(summaries.get(i));
      }
    }
    return Keelson.DONE;
  }

  private static ObjectNode withSymbol(MarketInput market) {
    return Json.object()
        .put("symbol", Objects.toString(market.symbol(), null))
        .setAll(market.file().summary());
  }

  private void show(JsonNode summary) {
    if (summary.hasNonNull("symbol")) {
      show("Symbol", summary.path("symbol").asText());
    }
    show("Candles", summary.path("count").asText());
    show("Interval", summary.path("interval").asText("unknown"));
    show("First", candle(summary.path("first")));
    show("Last", candle(summary.path("last")));
    show("Gaps", summary.path("gaps").asText());
    show("Skipped rows", summary.path("skipped_rows").asText());
  }

  private void show(String name, String value) {
    terminal.out().printf("%-14s%s%n", name, value);
  }

  private static String candle(JsonNode candle) {
    return Stream.of("open", "high", "low", "close", "volume")
        .map(field -> field + " " + candle.path(field).asText())
        .collect(Collectors.joining("  ", candle.path("time").asText() + "  ", ""));
  }
}
