package dev.keelson.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.backtest.Backtest;
import dev.keelson.backtest.Scenario;
import dev.keelson.backtest.Track;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.Terms;
import dev.keelson.market.Interval;
import dev.keelson.market.Spread;
import dev.keelson.market.Symbol;
import dev.keelson.simulator.Simulator;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Fifty symbols in one backtest beside the same in fifty, and live cycles of a hundred symbols
 * against a slow exchange. Run it with {@code -Xmx1200m} to hold it to that memory.
 */
final class PortfolioBenchmark {
  private static final int SYMBOLS = 50;
  private static final int ROUNDS = 7;
  private static final String QUIET =
      """
      candle_interval: 1m
      tools: [{type: formula, when: "rank(roc(close, 30)) < 1", context_id: leads}]
      outcomes: [{type: order-placer, side: buy, quote_quantity: 100}]
      """;

  private static final String HELD =
      """
      candle_interval: 1m
      tools: [close > 0, position == 0]
      outcomes: [{type: order-placer, side: buy, quote_quantity: 50, exits: {stop: 50%, targets: [{price: 50%}]}}]
      """;

  private PortfolioBenchmark() {}

  static void run() {
    List<Track> tracks =
        IntStream.range(0, SYMBOLS)
            .mapToObj(
                i ->
                    new Track(
                        new Symbol("C" + i, "USD"),
                        RandomWalk.of(Interval.M5, RandomWalk.YEAR / 5, i),
                        0,
                        Terms.DEFAULT))
            .toList();
    String job = HmaJob.FORMULAS.replace("1m", "5m");
    backtests("the HMA job", job, tracks);
    backtests(
        "with a stop",
        job.replace("buy, quantity: 1", "buy, quantity: 1, exits: {stop: 1%}"),
        tracks);
    System.out.printf("The heap was limited to %d MB.%n", Runtime.getRuntime().maxMemory() >> 20);
    for (String type : List.of("binance", "kraken")) {
      liveCycles(type, "flat", QUIET);
      liveCycles(type, "each with a stop and a target", HELD);
    }
  }

  private static void backtests(String name, String yaml, List<Track> tracks) {
    Config config = ConfigReader.read(yaml);
    List<Double> together = new ArrayList<>();
    List<Double> apart = new ArrayList<>();
    long orders = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      orders = orders(config, tracks);
      long middle = System.nanoTime();
      long alone = tracks.stream().mapToLong(track -> orders(config, List.of(track))).sum();
      together.add((middle - start) / 1e6);
      apart.add((System.nanoTime() - middle) / 1e6);
      if (orders != alone) {
        throw new IllegalStateException("the orders differ: " + orders + " and " + alone);
      }
    }
    double one = Benchmarks.quantile(together, 0.5);
    double many = Benchmarks.quantile(apart, 0.5);
    System.out.printf(
        Locale.ROOT,
        "%s, %d orders: %.0f ms together, %.0f ms one by one, %.2f times%n",
        name,
        orders,
        one,
        many,
        one / many);
  }

  private static long orders(Config config, List<Track> tracks) {
    return Backtest.run(new Scenario(config, tracks, HmaJob.BUDGET, Limits.NONE, null, Spread.NONE))
        .orders()
        .size();
  }

  private static void liveCycles(String type, String name, String config) {
    try (Deployment keelson = new Deployment(Store.SQLITE);
        Simulator exchange = Simulator.of(type, keelson.clock)) {
      List<String> symbols =
          IntStream.range(0, Universe.MAX_SYMBOLS)
              .mapToObj(i -> exchange.list("C" + i + "_USDT", "1000").symbol.toString())
              .toList();
      String run =
          keelson.startRun(
              config,
              Map.of(
                  "exchange_id",
                  keelson.connect(type, exchange),
                  "mode",
                  "live",
                  "symbols",
                  symbols));
      keelson.table.stopCheckingPolicies();
      // The simulator makes its candles up at the first request, and Kraken's limits spread the
      // entries and their stops over minutes.
      keelson.minutes(10);
      exchange.latency = 100;
      for (int cycle = 1; cycle <= 3; cycle++) {
        keelson.table.reset();
        exchange.calls.clear();
        long start = System.nanoTime();
        keelson.minutes(1);
        System.out.printf(
            Locale.ROOT,
            "%s, %d symbols, %s: %.1f s, %d writes, requests %s%n",
            type,
            symbols.size(),
            name,
            (System.nanoTime() - start) / 1e9,
            keelson.table.writes.get(),
            new TreeMap<>(exchange.calls));
      }
      JsonNode problems = keelson.root.get(run).ok().get("problems");
      if (!problems.isEmpty()) {
        throw new IllegalStateException("the run has problems: " + problems.get(0));
      }
    }
  }
}
