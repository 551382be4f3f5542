package dev.keelson.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.Store;
import dev.keelson.host.SimulatedClock;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.testkit.Jvm;
import dev.keelson.text.Times;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times the live cycles of a hundred markets over TLS, in a JVM that has the share of a processor
 * which Lambda gives to {@code -Dmemory} megabytes. The simulated Binance runs outside that quota.
 */
final class QuotaBenchmark {
  private static final int MARKETS = 100;
  private static final double MEGABYTES_PER_PROCESSOR = 1769;
  private static final String CONFIG =
      """
      candle_interval: 1m
      tools: [close > 0, position == 0, {type: cooldown, duration: 1h}]
      outcomes: [{type: order-placer, side: buy, quote_quantity: 50, exits: {stop: 10%, targets: [{price: 50%}]}}]
      """;

  private QuotaBenchmark() {}

  static void run(Path scratch) throws Exception {
    int memory = Integer.getInteger("memory", 1024);
    SimulatedClock clock = new SimulatedClock(0);
    try (Simulator exchange = Simulator.of("binance", clock);
        TlsFront front = new TlsFront(exchange.url(), scratch.resolve("keys.p12"))) {
      List<Pair> pairs =
          IntStream.range(0, MARKETS).mapToObj(i -> exchange.list(symbol(i), "1000")).toList();
      List<String> command =
          new ArrayList<>(
              Jvm.command(System.getProperty("java.class.path"), Function.class.getName()));
      command.addAll(1, front.trustOptions());
      command.addAll(1, List.of("-XX:MaxRAM=" + memory + "m", "-XX:MaxRAMPercentage=75"));
      command.add(front.url());
      Process child =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try (BufferedReader replies = child.inputReader(UTF_8);
          PrintStream ticks = new PrintStream(child.getOutputStream(), true, UTF_8)) {
        clock.set(Long.parseLong(replies.readLine()));
        ticks.println();
        replies.readLine();
        exchange.latency = 20;
        for (String cycle : List.of("entries", "quiet", "quiet", "quiet", "crash", "flat")) {
          clock.set(Times.floor(clock.millis(), Times.MINUTE) + Times.MINUTE);
          if (cycle.equals("crash")) {
            pairs.forEach(pair -> exchange.move(pair, new BigDecimal("800")));
          }
          long start = System.nanoTime();
          long cpu = CpuQuota.cpuNanos(child);
          front.requests.set(0);
          front.handshakes.set(0);
          String problems;
          try (CpuQuota unused = new CpuQuota(child, memory / MEGABYTES_PER_PROCESSOR)) {
            ticks.println(clock.millis());
            problems = replies.readLine();
          }
          System.out.printf(
              Locale.ROOT,
              "%d MB, %s: %.1f s, %.1f s of processor, %d requests, %d handshakes, %d open orders, %s problems%n",
              memory,
              cycle,
              (System.nanoTime() - start) / 1e9,
              (CpuQuota.cpuNanos(child) - cpu) / 1e9,
              front.requests.get(),
              front.handshakes.get(),
              pairs.stream().mapToInt(pair -> exchange.open(pair).size()).sum(),
              problems);
        }
      } finally {
        child.destroyForcibly();
      }
    }
  }

  private static String symbol(int index) {
    return "C" + index + "_USDT";
  }

  /**
   * The process under the quota. It ticks at each time that it reads, and prints the run's count of
   * problems.
   */
  public static final class Function {
    private Function() {}

    public static void main(String[] arguments) throws IOException {
      BufferedReader ticks = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      try (Deployment keelson = new Deployment(Store.SQLITE)) {
        keelson.table.stopCheckingPolicies();
        System.out.println(keelson.clock.millis());
        ticks.readLine();
        String exchange =
            keelson.createExchange(
                Map.of(
                    "type",
                    "binance",
                    "url",
                    arguments[0],
                    "key",
                    Simulator.KEY,
                    "secret",
                    Simulator.SECRET));
        List<String> symbols =
            IntStream.range(0, MARKETS).mapToObj(QuotaBenchmark::symbol).toList();
        String run =
            keelson.startRun(
                CONFIG, Map.of("exchange_id", exchange, "mode", "live", "symbols", symbols));
        System.out.println();
        for (String time = ticks.readLine(); time != null; time = ticks.readLine()) {
          keelson.tick(Long.parseLong(time));
          System.out.println(keelson.root.get(run).ok().get("problems").size());
        }
      }
    }
  }
}
