package dev.keelson.benchmark;

import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigVersions;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.fixture.Deployment;
import dev.keelson.host.Host;
import dev.keelson.ledger.Limits;
import dev.keelson.ledger.RunId;
import dev.keelson.ledger.Terms;
import dev.keelson.lifecycle.RunLifecycle;
import dev.keelson.market.Symbol;
import dev.keelson.run.Controls;
import dev.keelson.run.Run;
import dev.keelson.run.RunRecords;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.secret.SecureTokens;
import dev.keelson.serve.Installation;
import dev.keelson.serve.Server;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many runs that are all due in the same minute, on the server of {@code serve} and its own timer.
 */
final class LoadBenchmark {
  private static final int MARKETS = 100;
  private static final String ROUNDS = "10000,10000,1000,10000,1000,10000,1000,100000";

  /** One run in ten places an order in each cycle. */
  private static final String CONFIG =
      """
      candle_interval: 1m
      tools:
        - {type: hma, context_id: h, field: close, length: 20, condition: {type: constant, target: 0, operator: gt}}
        - {type: placeholder, permit: %s}
      outcomes: [{type: order-placer, side: buy, quote_quantity: 1}]
      """;

  private LoadBenchmark() {}

  static void run(Path scratch) throws IOException, InterruptedException {
    // The first round has a cold JVM. The others are there to be compared.
    for (String runs : System.getProperty("runs", ROUNDS).split(",", -1)) {
      Installation.Location location =
          new Installation.Location(Files.createTempDirectory(scratch, "data"), null, "");
      Server.Options options =
          new Server.Options(
              location, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false, false);
      try (Server server = new Server(options, () -> Deployment.PASSWORD, Map.of())) {
        measure(server, Integer.parseInt(runs));
      }
    }
  }

  private static void measure(Server server, int count) throws InterruptedException {
    Host host = server.host();
    List<RunId> runs = create(host, count, System.currentTimeMillis());
    long due = Times.floor(System.currentTimeMillis(), Times.MINUTE) + Times.MINUTE;
    Thread.sleep(Math.max(0, due + 1 - System.currentTimeMillis()));
    long processorBefore = processorMillis();
    server.start();
    for (RunId run : runs) {
      while (System.currentTimeMillis() < due + 2 * Times.MINUTE
          && host.bean(Runs.class).get(run.value()).value().progress().time() < due) {
        Thread.sleep(10);
      }
    }
    long millis = System.currentTimeMillis() - due;
    long processor = processorMillis() - processorBefore;
    RunRecords records = host.bean(RunRecords.class);
    int lost = 0;
    int doubled = 0;
    int orders = 0;
    for (int i = 0; i < count; i++) {
      int wanted = acts(i, count) ? 1 : 0;
      Run run = server.host().bean(Runs.class).find(runs.get(i)).orElseThrow().value();
      int placed =
          (int)
              records.allOrders(run).stream().filter(order -> order.origin().time() == due).count();
      lost += placed < wanted || records.report(run, due).isEmpty() ? 1 : 0;
      doubled += placed > wanted ? 1 : 0;
      orders += placed;
    }
    System.out.printf(
        "%d runs: %.1f s, %.2f ms a cycle and %.2f ms of processor time, %d orders, %d lost, %d doubled%n",
        count,
        millis / 1e3,
        (double) millis / count,
        (double) processor / count,
        orders,
        lost,
        doubled);
  }

  private static long processorMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }

  private static boolean acts(int run, int count) {
    return run < count / 10;
  }

  private static List<RunId> create(Host host, int count, long time) {
    String exchange = SecureTokens.id();
    host.bean(ExchangeConfigs.class)
        .directory()
        .create(
            new ExchangeConfig(
                exchange, "demo", ExchangeConfig.DEMO, null, null, null, null, time, time));
    List<ConfigRef> configs =
        Stream.of(true, false)
            .map(
                acts ->
                    host.bean(ConfigVersions.class)
                        .addFirst(SecureTokens.id(), ConfigReader.read(CONFIG.formatted(acts))))
            .toList();
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            i -> {
              Settings settings =
                  new Settings(
                      exchange,
                      new Symbol("COIN" + i % MARKETS, "USD"),
                      BigDecimal.TEN,
                      Settings.Mode.PAPER,
                      Terms.DEFAULT,
                      time);
              Controls controls =
                  new Controls(
                      "run", configs.get(acts(i, count) ? 0 : 1), Limits.NONE, null, true, time);
              return host.bean(RunLifecycle.class)
                  .create(new RunId(SecureTokens.id()), settings, controls)
                  .id();
            })
        .toList();
  }
}
