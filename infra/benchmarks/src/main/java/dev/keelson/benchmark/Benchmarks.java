package dev.keelson.benchmark;

import dev.keelson.faults.BuyAndSell;
import dev.keelson.faults.FaultRun;
import dev.keelson.testkit.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Runs the benchmark that the first argument names. The current folder must be the project's root.
 */
public final class Benchmarks {
  private interface Job {
    void run(Path scratch) throws Exception;
  }

  private static final Map<String, Job> JOBS =
      new TreeMap<>(
          Map.ofEntries(
              job(
                  "backtest",
                  scratch -> org.openjdk.jmh.Main.main(new String[] {"BacktestBenchmark"})),
              job("peers", PeersBenchmark::run),
              job("calls", CallsBenchmark::run),
              job("serve", ServeBenchmark::run),
              job("quota", QuotaBenchmark::run),
              job("load", LoadBenchmark::run),
              job("cold-start", ColdStartBenchmark::run),
              job("portfolio", scratch -> PortfolioBenchmark.run()),
              job("dispatch", scratch -> DispatchBenchmark.run()),
              job("cost", scratch -> CostBenchmark.run()),
              job(
                  "faults",
                  scratch ->
                      Stream.of("binance", "kraken")
                          .parallel()
                          .forEach(
                              type ->
                                  System.out.println(
                                      type
                                          + ": "
                                          + FaultRun.run(type, new BuyAndSell(), 50_000, 1)))),
              job("audit", scratch -> AuditBenchmark.run())));

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Job job = arguments.length == 1 ? JOBS.get(arguments[0]) : null;
    if (job == null) {
      System.err.println("Name one of " + JOBS.keySet());
      System.exit(2);
      return;
    }
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
    job.run(
        Files.createTempDirectory(Files.createDirectories(Project.file("target")), "benchmark"));
    System.exit(0);
  }

  /** The command line, through the release archive's script. */
  static List<String> keelson() {
    return List.of(
        "env",
        "JAVA_HOME=" + System.getProperty("java.home"),
        "KEELSON_JAR=" + Project.file("infra/cli/target/keelson.jar"),
        "sh",
        Project.file("infra/cli/src/dist/bin/keelson").toString());
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The value that this share of the values do not exceed. */
  static double quantile(List<Double> values, double share) {
    return values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
  }

  private static Map.Entry<String, Job> job(String name, Job job) {
    return Map.entry(name, job);
  }
}
