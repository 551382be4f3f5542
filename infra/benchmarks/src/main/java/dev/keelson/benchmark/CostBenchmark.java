package dev.keelson.benchmark;

import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Engine;
import dev.keelson.fixture.Store;
import dev.keelson.host.FunctionName;
import dev.keelson.host.LocalBus;
import dev.keelson.host.SimulatedClock;
import dev.keelson.secret.SecureTokens;
import dev.keelson.simulator.Simulator;
import dev.keelson.testkit.Project;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;

/** A month's bill, from simulated hours of the trend-following example on a simulated Binance. */
final class CostBenchmark {
  private static final double MINUTES_A_MONTH = 30 * 24 * 60;

  private CostBenchmark() {}

  static void run() throws IOException {
    measure(0, "1h", 60);
    measure(10, "1h", 72 * 60);
    measure(1000, "1m", 30);
  }

  private static void measure(int runs, String interval, int minutes) throws IOException {
    SimulatedClock clock = new SimulatedClock(Engine.NOON - 1);
    MeteredTable table = new MeteredTable(Store.SQLITE.open(clock));
    try (Deployment keelson = new Deployment(table, clock, SecureTokens.token());
        Simulator binance = Simulator.of("binance", clock)) {
      String config =
          keelson.createConfig(
              Files.readString(Project.file("examples/trend-following.json"))
                  .replace("\"1h\"", "\"" + interval + "\""));
      String exchange = keelson.connect("binance", binance);
      for (int i = 0; i < runs; i++) {
        keelson
            .root
            .post(
                "/engine/runs",
                Map.of(
                    "config_id",
                    config,
                    "exchange_id",
                    exchange,
                    "symbol",
                    "BTC_USDT",
                    "budget",
                    1000))
            .expect(201);
      }
      keelson.tick(Engine.NOON);
      Stream.of(table.reads, table.writes, table.addedBytes).forEach(counter -> counter.reset());
      keelson.counts.clear();
      IntSummaryStatistics events = new IntSummaryStatistics();
      for (int minute = 1; minute <= minutes; minute++) {
        clock.set(Engine.NOON + minute * Times.MINUTE);
        keelson.host.invoke(FunctionName.DISPATCH, LocalBus.scheduleEvent(clock.millis()));
        events.accept(keelson.bus.size());
        keelson.deliver();
      }
      print(
          runs + " runs at " + interval, table, events, keelson.counts, MINUTES_A_MONTH / minutes);
    }
  }

  private static void print(
      String name,
      MeteredTable table,
      IntSummaryStatistics events,
      Map<String, Long> metrics,
      double scale) {
    Bill.Usage used =
        new Bill.Usage(
            events.getSum() * scale,
            events.getMax(),
            table.reads.sum() * scale,
            table.writes.sum() * scale,
            table.addedBytes.sum() * scale / 1e9,
            metrics.size());
    System.out.printf(
        "%s: %.0f events, %.0f read units, %.0f write units (%.2f a cycle), %.3f GB%n%s%n",
        name,
        used.events(),
        used.reads(),
        used.writes(),
        table.writes.sum() / Math.max(1, metrics.getOrDefault("Cycles", 0L)),
        used.gigabytes(),
        Bill.of(used));
  }
}
