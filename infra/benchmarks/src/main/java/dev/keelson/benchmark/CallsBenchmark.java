package dev.keelson.benchmark;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallReader;
import dev.keelson.testkit.Project;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a large export as a user would, and then the worst messages that Telegram can carry. */
final class CallsBenchmark {

  private static final int MESSAGES = 100_000;
  private static final int LENGTH = 4096;
  private static final int REPEATS = 50;

  /** Each is repeated up to the length, to make one part of the reader do all the work. */
  private static final List<String> PIECES =
      List.of(
          "1 ",
          "101 ",
          "101,",
          "1.",
          "105,110 ",
          "tp 105 ",
          "tp1:",
          "\n1) 105",
          "#a1 ",
          "btc/usdt or ",
          "long ",
          "entrytargets",
          "shortentrytargetstoploss ",
          "a",
          "@a",
          "(",
          " ",
          "𝐁",
          "🚀",
          "ж ",
          "if 101 ",
          "? 101",
          "\n",
          "1a");

  private CallsBenchmark() {}

  static void run(Path scratch) throws IOException, InterruptedException {
    List<String> samples =
        Stream.of(
                Files.readString(Project.file("functions/core/src/test/calls/layouts.txt"))
                    .split("\n=== .*\n"))
            .skip(1)
            .toList();
    wholeExport(scratch, samples);
    longestMessages("Cold", samples);
    longestMessages("Warm", samples);
  }

  private static void wholeExport(Path scratch, List<String> samples)
      throws IOException, InterruptedException {
    ObjectNode chat = Json.object().put("type", "public_channel").put("id", 1);
    ArrayNode messages = chat.putArray("messages");
    for (int i = 0; i < MESSAGES; i++) {
      String text = samples.get(i % samples.size());
      ObjectNode message =
          messages
              .addObject()
              .put("id", i)
              .put("type", "message")
              .put("date_unixtime", Long.toString(1_700_000_000L + 60L * i))
              .put("from", "Calls")
              .put("from_id", "channel1")
              .put("text", text);
      message.putArray("text_entities").addObject().put("type", "plain").put("text", text);
    }
    Path export = Files.writeString(scratch.resolve("result.json"), chat.toPrettyString());
    Path result = scratch.resolve("calls.json");
    List<String> command = new ArrayList<>(Benchmarks.keelson());
    command.addAll(List.of("calls", export.toString(), "--json"));
    List<Double> seconds = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      long start = System.nanoTime();
      if (new ProcessBuilder(command)
              .redirectOutput(result.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor()
          != 0) {
        throw new IllegalStateException("keelson calls failed");
      }
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    System.out.printf(
        "%,d messages, %d MB, %,d calls: median %.2f s as a whole process%n",
        MESSAGES,
        Files.size(export) >> 20,
        Json.readOrMissing(Files.readString(result)).path("calls").size(),
        Benchmarks.quantile(seconds, 0.5));
  }

  private static void longestMessages(String jvm, List<String> samples) {
    List<String> pieces = new ArrayList<>(PIECES);
    pieces.addAll(samples);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    double worst = 0;
    String slowest = "";
    for (String piece : pieces) {
      String text =
          ("#SOL long\nEntry 100\nStop 95\nTargets " + piece.repeat(LENGTH)).substring(0, LENGTH);
      List<Double> millis = new ArrayList<>();
      for (int i = 0; i < REPEATS; i++) {
        long start = threads.getCurrentThreadCpuTime();
        CallReader.read(text, CallReader.USUAL_QUOTE);
        millis.add((threads.getCurrentThreadCpuTime() - start) / 1e6);
      }
      if (Benchmarks.quantile(millis, 0.5) > worst) {
        worst = Benchmarks.quantile(millis, 0.5);
        slowest = piece;
      }
    }
    System.out.printf(
        "%s, the slowest of %d messages of %,d characters: median %.2f ms of processor time, for repeats of %s%n",
        jvm, pieces.size(), LENGTH, worst, Excerpts.quote(slowest));
  }
}
