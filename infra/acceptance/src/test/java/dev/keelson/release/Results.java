package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.Cli;
import dev.keelson.market.CandleField;
import dev.keelson.market.Candles;
import dev.keelson.market.DemoMarket;
import dev.keelson.market.Interval;
import dev.keelson.market.Symbol;
import dev.keelson.testkit.Project;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Every value of the released examples' {@code --json} and {@code --trace}. A field that repeats,
 * over orders or cycles, is one fact with a checksum, so a new field beside it changes nothing.
 */
final class Results implements Surface {
  private static final List<String> EXAMPLES =
      List.of(
          "band-limit-orders",
          "dip-recovery",
          "oversold-with-stops",
          "trend-following",
          "weekly-buy");
  private static final List<String> YAML_EXAMPLES =
      List.of(
          "breakout-with-atr-stop",
          "daily-filter",
          "dca-ladder",
          "falling-target",
          "grid",
          "ichimoku-cloud",
          "keltner-channel",
          "size-from-risk",
          "three-targets");

  /** The backtests that have to fill orders. In "telegram-calls" every call is refused. */
  static final List<String> TRADING =
      Stream.of(
              EXAMPLES,
              YAML_EXAMPLES,
              List.of("demo", "near-calls", "long-and-short", "replay", "follow-calls"),
              List.of("basket-with-exits", "momentum-rotation", "rebalance"))
          .flatMap(List::stream)
          .toList();

  private static final String LONG_AND_SHORT =
      """
      allow_short: true
      define: {length: 10}
      strategies:
        long:
          candle_interval: 1h
          tools: ["crossover(close, sma(close, length))"]
          outcomes: [{type: position-setter, percent: 60, exits: {stop: 1%, targets: [{price: 0.5%, percent: 50}], trail: 2%}}]
        short:
          candle_interval: 1h
          tools: ["crossunder(close, sma(close, length))"]
          outcomes: [{type: position-setter, percent: -40, exits: {stop: 1%, targets: [{price: 1%}], max_age: 12h}}]
      """;
  private static final Set<String> STEPS = Set.of("tools", "trigger", "outcomes");
  private static final String CHAT =
      """
      {"name": "Calls", "type": "public_channel", "id": 1234567890, "messages": [
        {"id": 1, "type": "message", "date_unixtime": "1767225720", "from": "Calls", "text": "BUY BTC @ 99000"},
        {"id": 2, "type": "message", "date_unixtime": "1767312120", "from": "Calls", "text": "good luck"},
        {"id": 3, "type": "message", "date_unixtime": "1767398520", "from": "Calls", "text": "BUY BTC @ 100"}]}
      """;

  @Override
  public String file() {
    return "results.txt";
  }

  @Override
  public SortedSet<String> facts(Path scratch) throws IOException {
    Path candles = Files.write(scratch.resolve("candles.csv"), candleRows());
    Path chat = Files.writeString(scratch.resolve("chat.json"), CHAT);
    Path trace = scratch.resolve("trace.jsonl");
    Map<String, List<String>> values = new HashMap<>();
    traced(values, "demo", trace, "demo");
    for (String name : EXAMPLES) {
      traced(values, name, trace, "backtest", example(name), "--candles", candles);
    }
    Path calls = example("telegram-calls");
    traced(
        values,
        "telegram-calls",
        trace,
        "backtest",
        calls,
        "--candles",
        candles,
        "--telegram-export",
        chat);
    // Calls near the market, so that one order fills and one rests.
    Files.writeString(chat, CHAT.replace("@ 99000", "@ 36500").replace("@ 100", "@ 31500"));
    traced(
        values,
        "near-calls",
        trace,
        "backtest",
        calls,
        "--candles",
        candles,
        "--telegram-export",
        chat);
    Path trend = example("trend-following");
    String vary = "strategies.enter.tools[0].length=10..20:10";
    printed(values, "sweep", "sweep", trend, "--candles", candles, "--vary", vary);
    printed(
        values,
        "walk-forward",
        "sweep",
        trend,
        "--candles",
        candles,
        "--vary",
        vary,
        "--walk-forward",
        2);
    printed(values, "validate", "validate", trend);
    printed(values, "inspect", "candles", "inspect", candles);
    formulasAndExits(values, scratch, candles);
    portfolios(values, scratch);
    calls(values, scratch);

    SortedSet<String> facts = new TreeSet<>();
    values.forEach((path, all) -> facts.add(path + " = " + summary(all)));
    return facts;
  }

  private static void formulasAndExits(Map<String, List<String>> values, Path scratch, Path candles)
      throws IOException {
    Path trace = scratch.resolve("trace.jsonl");
    for (String name : YAML_EXAMPLES) {
      traced(values, name, trace, "backtest", yamlExample(name), "--candles", candles);
    }
    printed(
        values,
        "replay",
        "replay",
        yamlExample("three-targets"),
        "--candles",
        candles,
        "--from",
        "2026-01-05");

    Path config = Files.writeString(scratch.resolve("long-and-short.yaml"), LONG_AND_SHORT);
    Path trades = scratch.resolve("trades.csv");
    String options =
        "--set length=20 --borrow-rate 0.1 --intrabar path --spread 0.001 --slippage 0.0005"
            + " --step 0.0001 --tick 0.1 --min-order 10 --max-daily-loss 1%";
    Object[] backtest = {"backtest", config, "--candles", candles};
    traced(
        values,
        "long-and-short",
        trace,
        joined(backtest, joined(options.split(" "), "--trades", trades)));
    addColumns(values, "long-and-short --trades ", Files.readAllLines(trades));
    printed(values, "why", joined(backtest, "--why", "2026-01-10T00:00:00Z"));
    printed(
        values,
        "sweep-defined",
        "sweep",
        config,
        "--candles",
        candles,
        "--vary",
        "length=10..40:10",
        "--min-trades",
        3);
  }

  private static void portfolios(Map<String, List<String>> values, Path scratch)
      throws IOException {
    Path trace = scratch.resolve("trace.jsonl");
    Path days = folder(scratch, Interval.D1, 400, "BTC_USD", "ETH_USD", "LTC_USD");
    for (String name : List.of("momentum-rotation", "rebalance")) {
      traced(values, name, trace, "backtest", yamlExample(name), "--candles", days);
    }
    printed(
        values,
        "sweep-portfolio",
        "sweep",
        yamlExample("momentum-rotation"),
        "--candles",
        days,
        "--vary",
        "lookback=10..30:10");
    Path hours =
        folder(
            scratch, Interval.H1, 400, "BTC_USDT", "ETH_USDT", "SOL_USDT", "LINK_USDT", "XRP_USDT");
    String basket = "basket-with-exits";
    traced(
        values,
        basket,
        trace,
        "backtest",
        yamlExample(basket),
        "--candles",
        hours,
        "--max-open-positions",
        3);
  }

  private static void calls(Map<String, List<String>> values, Path scratch) throws IOException {
    Path chat = Files.writeString(scratch.resolve("calls.json"), SampleCalls.export());
    Path minutes = folder(scratch, Interval.M5, 1000, "ETH_USDT", "SOL_USDT");
    printed(values, "calls", "calls", chat);
    traced(
        values,
        "follow-calls",
        scratch.resolve("trace.jsonl"),
        "backtest",
        yamlExample("follow-calls"),
        "--candles",
        minutes,
        "--telegram-export",
        chat);
  }

  /** Writes a file of made-up candles for each symbol. */
  private static Path folder(Path scratch, Interval interval, int count, String... symbols)
      throws IOException {
    Path folder = Files.createDirectory(scratch.resolve(interval.name()));
    for (String symbol : symbols) {
      Files.write(folder.resolve(symbol + ".csv"), candleRows(symbol, interval, count));
    }
    return folder;
  }

  /** Each column of a CSV file is a field, so a new column changes nothing. */
  private static void addColumns(Map<String, List<String>> values, String name, List<String> rows) {
    String[] header = rows.get(0).split(",", -1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      for (int i = 0; i < header.length; i++) {
        values.computeIfAbsent(name + header[i], key -> new ArrayList<>()).add(cells[i]);
      }
    }
  }

  private static Object[] joined(Object[] first, Object... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray();
  }

  private static Path yamlExample(String name) {
    return Project.file("examples/" + name + ".yaml");
  }

  private static Path example(String name) {
    return Project.file("examples/" + name + ".json");
  }

  private static void traced(
      Map<String, List<String>> values, String name, Path trace, Object... arguments)
      throws IOException {
    printed(values, name, joined(arguments, "--trace", trace));
    for (String line : Files.readAllLines(trace)) {
      ObjectNode cycle = Json.read(line, ObjectNode.class);
      String time = cycle.path("time").asText();
      for (JsonNode strategy : cycle.remove("strategies")) {
        collect(values, name + " --trace " + strategy.path("name").asText(), time, strategy);
      }
      collect(values, name + " --trace ", time, cycle);
    }
  }

  private static void printed(Map<String, List<String>> values, String name, Object... arguments) {
    JsonNode json = Cli.run(joined(arguments, "--json")).json();
    collect(values, name + " --json ", "", json);
  }

  /** A value goes with its cycle's time, so one that moves to another cycle is a change. */
  private static void collect(
      Map<String, List<String>> values, String name, String time, JsonNode document) {
    Leaves.of(
        name,
        document,
        time.isEmpty() ? Set.of() : STEPS,
        (path, value) ->
            values
                .computeIfAbsent(path, key -> new ArrayList<>())
                .add(time.isEmpty() ? value.toString() : value + " at " + time));
  }

  private static String summary(List<String> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    CRC32 checksum = new CRC32();
    checksum.update(String.join("\n", values).getBytes(UTF_8));
    String last = values.get(values.size() - 1).replaceFirst(" at \\S+Z$", "");
    return "%d values, crc %08x, last %.30s"
        .formatted(values.size(), checksum.getValue(), last)
        .strip();
  }

  static List<String> candleRows() {
    return candleRows("BTC_USDT", Interval.H1, 1500);
  }

  private static List<String> candleRows(String symbol, Interval interval, int count) {
    Candles candles =
        new DemoMarket(Symbol.parse(symbol))
            .candles(interval, Times.parse("2026-01-15T12:00:00Z"), count);
    List<String> rows = new ArrayList<>(List.of("time,open,high,low,close,volume"));
    List<double[]> columns =
        Stream.of("OPEN", "HIGH", "LOW", "CLOSE", "VOLUME")
            .map(field -> candles.column(CandleField.valueOf(field)))
            .toList();
    for (int i = 0; i < candles.size(); i++) {
      StringBuilder row = new StringBuilder(Times.format(candles.openTime(i)));
      for (double[] column : columns) {
        row.append(',').append(column[i]);
      }
      rows.add(row.toString());
    }
    return rows;
  }
}
