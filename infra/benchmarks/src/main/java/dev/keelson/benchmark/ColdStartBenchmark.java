package dev.keelson.benchmark;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.fixture.Client;
import dev.keelson.fixture.Deployment;
import dev.keelson.fixture.SamTemplate;
import dev.keelson.fixture.Store;
import dev.keelson.host.FunctionName;
import dev.keelson.host.LocalBus;
import dev.keelson.host.SimulatedClock;
import dev.keelson.lambda.FakeAws;
import dev.keelson.lambda.LambdaProcess;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.DynamoTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/**
 * Each function's time from the start of its JVM to its first reply, to an event that gives it real
 * work.
 */
final class ColdStartBenchmark {
  private static final int REPEATS = 5;

  private final Path scratch;
  private final FakeAws aws;
  private final Deployment keelson;

  private ColdStartBenchmark(Path scratch, FakeAws aws, Deployment keelson) {
    this.scratch = scratch;
    this.aws = aws;
    this.keelson = keelson;
  }

  static void run(Path scratch) throws IOException, InterruptedException {
    SimulatedClock clock = new SimulatedClock(System.currentTimeMillis());
    try (FakeAws aws = new FakeAws();
        Deployment keelson =
            new Deployment(
                new DynamoTable(Store.dynalite().client(), aws.table, clock),
                clock,
                SecureTokens.token())) {
      new ColdStartBenchmark(scratch, aws, keelson).measureAll();
    }
  }

  private void measureAll() throws IOException, InterruptedException {
    String signal =
        keelson
            .root
            .post("/scouts/signals", Map.of("name", "alerts"))
            .expect(201)
            .path("url")
            .asText()
            .replaceFirst(".*/prod", "");
    String matcher =
        "{type: signal-matcher, signal: alerts, patterns: [BUY], condition: {type: constant, target: 1, operator: ge}}";
    String run =
        keelson.startRun(
            "candle_interval: 1w\non_signal: true\ntools: ["
                + matcher
                + "]\noutcomes: [{type: order-placer, side: buy, quote_quantity: 1}]",
            Map.of());
    measure(
        "empty handler",
        emptyArchive(),
        EmptyHandler.class.getName(),
        Map.of(),
        process -> process.invoke("{}"),
        () -> {});
    Runnable wake = () -> keelson.anonymous.post(signal, "BUY").ok();
    measure(
        FunctionName.WEBHOOKS,
        process -> through(process, keelson.anonymous).post(signal, "BUY").ok(),
        () -> {});
    measure(FunctionName.API, process -> through(process, keelson.root).get(run).ok(), () -> {});
    measure(
        FunctionName.DISPATCH,
        process ->
            assertThat(process.invoke(LocalBus.scheduleEvent(System.currentTimeMillis())))
                .contains("\"runs\":1"),
        wake);
    measure(
        FunctionName.EVALUATE,
        process -> assertThat(process.invoke(keelson.bus.element())).contains("committed"),
        wake);
  }

  private void measure(FunctionName function, Consumer<LambdaProcess> call, Runnable before)
      throws IOException, InterruptedException {
    String name =
        "%s (%.1f MB)"
            .formatted(function.spelling(), Files.size(SamTemplate.archive(function)) / 1e6);
    measure(
        name,
        LambdaProcess.unpack(function, scratch),
        SamTemplate.of(function).path("Handler").asText(),
        aws.environment(function),
        call,
        before);
  }

  /**
   * It also times the first call after priming, which is the work that is left after a snapshot.
   */
  private void measure(
      String name,
      String classPath,
      String handler,
      Map<String, String> environment,
      Consumer<LambdaProcess> call,
      Runnable before)
      throws IOException, InterruptedException {
    Map<String, String> primed = new HashMap<>(environment);
    primed.put("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start");
    List<Double> cold = new ArrayList<>();
    List<Double> afterPriming = new ArrayList<>();
    double megabytes = 0;
    for (int i = 0; i < 2 * REPEATS; i++) {
      before.run();
      long start = System.nanoTime();
      try (LambdaProcess process =
          new LambdaProcess(classPath, handler, i < REPEATS ? environment : primed, scratch)) {
        process.awaitInitialised();
        long ready = System.nanoTime();
        call.accept(process);
        (i < REPEATS ? cold : afterPriming)
            .add((System.nanoTime() - (i < REPEATS ? start : ready)) / 1e9);
        megabytes = Math.max(megabytes, Measurement.peakMemory(process.process.toHandle()));
      }
    }
    System.out.printf(
        "%s: %.2f s cold, %.2f s after priming, %.0f MB resident%n",
        name, Benchmarks.quantile(cold, 0.5), Benchmarks.quantile(afterPriming, 0.5), megabytes);
  }

  private static Client through(LambdaProcess process, Client client) {
    return new Client(
        (function, event) -> process.invoke(event),
        client.address(),
        client.cookies(),
        client.headers());
  }

  /** A jar of its own, so that the empty handler has no large class path to search. */
  private String emptyArchive() throws IOException {
    String name = EmptyHandler.class.getName().replace('.', '/') + ".class";
    Path jar = scratch.resolve("empty.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream bytes = requireNonNull(EmptyHandler.class.getResourceAsStream("/" + name))) {
      out.putNextEntry(new JarEntry(name));
      bytes.transferTo(out);
    }
    return jar.toString();
  }
}
