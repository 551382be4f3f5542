package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.backtest.Track;
import dev.keelson.market.Candles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Explains where the random backtests of the build on the class path differ from the release's.
 *
 * <ul>
 *   <li>{@code compare RELEASE_CLASS_PATH FIRST LAST} prints each seed that breaks the recording,
 *       with its config and the first difference in each part, and ends with the correction.
 *   <li>{@code show SEED...} prints all the inputs and outputs of those seeds.
 * </ul>
 */
public final class Differential {
  private static final String END = "end";
  private static final int CONTEXT = 150;

  private final RecordedBacktests recorded = new RecordedBacktests();

  private Differential() throws IOException {}

  public static void main(String[] arguments) throws IOException {
    Differential differential = new Differential();
    if (arguments.length == 4 && arguments[0].equals("compare")) {
      int first = Integer.parseInt(arguments[2]);
      int last = Integer.parseInt(arguments[3]);
      System.exit(differential.compare(arguments[1], first, last) ? 0 : 1);
    } else if (arguments.length > 1 && arguments[0].equals("show")) {
      Stream.of(arguments).skip(1).map(Integer::parseInt).forEach(differential::show);
    } else {
      System.err.println("usage: compare RELEASE_CLASS_PATH FIRST LAST, or show SEED...");
      System.exit(2);
    }
  }

  /** Tells whether all the seeds keep the recording. */
  private boolean compare(String releaseClassPath, int first, int last) throws IOException {
    if (first < 1 || first > last || last > RecordedBacktests.SEEDS) {
      throw new IllegalArgumentException("the seeds are 1 to " + RecordedBacktests.SEEDS);
    }
    Recording recording = recorded.ofSeeds(first, last);
    List<String> facts = new ArrayList<>();
    List<Integer> differing = new ArrayList<>();
    int thrown = 0;
    for (int seed = first; seed <= last; seed++) {
      try {
        List<String> own = recorded.run(new RandomBacktest(seed)).facts(seed);
        facts.addAll(own);
        if (!recording.facts().containsAll(own)) {
          differing.add(seed);
        }
      } catch (RuntimeException | LinkageError failure) {
        System.out.println("seed " + seed + " throws " + failure);
        if (thrown++ == 0) {
          failure.printStackTrace(System.out);
        }
      }
    }
    Map<String, Integer> byPart =
        differing.isEmpty() ? Map.of() : explain(releaseClassPath, differing);
    List<String> correction = recording.brokenBy(facts);
    correction.forEach(System.out::println);
    System.out.printf(
        "Of %d seeds, %d throw and %d differ: %s%n",
        last - first + 1, thrown, differing.size(), byPart);
    return correction.isEmpty();
  }

  /** Runs the seeds on the release in a second JVM. Gives how many differ in each part. */
  private Map<String, Integer> explain(String releaseClassPath, List<Integer> seeds)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Dkeelson.root=" + System.getProperty("keelson.root", "."));
    command.addAll(List.of("-Dfile.encoding=UTF-8", "-cp", releaseClassPath));
    command.addAll(List.of(Differential.class.getName(), "show"));
    seeds.forEach(seed -> command.add(seed.toString()));
    Process release =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Map<String, Integer> byPart = new TreeMap<>();
    try (var shown = new BufferedReader(new InputStreamReader(release.getInputStream(), UTF_8))) {
      for (int seed : seeds) {
        Map<String, List<String>> before = readParts(shown);
        RandomBacktest backtest = new RandomBacktest(seed);
        Map<String, List<String>> now = recorded.run(backtest).parts();
        List<String> parts =
            now.keySet().stream().filter(part -> !now.get(part).equals(before.get(part))).toList();
        System.out.printf("seed %d differs in %s, and has %s%n", seed, parts, backtest.tags());
        System.out.print(backtest.describe().indent(4));
        for (String part : parts) {
          byPart.merge(part, 1, Integer::sum);
          printFirstDifference(part, before.getOrDefault(part, List.of()), now.get(part));
        }
        System.out.println();
      }
    }
    return byPart;
  }

  private static Map<String, List<String>> readParts(BufferedReader shown) throws IOException {
    Map<String, List<String>> parts = new HashMap<>();
    for (String line = shown.readLine(); !END.equals(line); line = shown.readLine()) {
      if (line == null) {
        throw new IOException("the release's JVM ended early; check its class path");
      }
      String[] halves = line.split("\t", 2);
      parts.computeIfAbsent(halves[0], part -> new ArrayList<>()).add(halves[1]);
    }
    return parts;
  }

  private static void printFirstDifference(String part, List<String> before, List<String> now) {
    int line = 0;
    while (line < Math.min(before.size(), now.size()) && before.get(line).equals(now.get(line))) {
      line++;
    }
    String old = line < before.size() ? before.get(line) : "(nothing)";
    String current = line < now.size() ? now.get(line) : "(nothing)";
    int column = 0;
    while (column < Math.min(old.length(), current.length())
        && old.charAt(column) == current.charAt(column)) {
      column++;
    }
    System.out.printf(
        "  %s, line %d%n    release: %s%n    now:     %s%n",
        part, line + 1, around(old, column), around(current, column));
  }

  /** Cuts a long line to its start, its end, and what is near the column. */
  private static String around(String line, int column) {
    if (line.length() <= 3 * CONTEXT) {
      return line;
    }
    int from = Math.max(0, column - CONTEXT);
    int to = Math.min(line.length(), column + CONTEXT);
    // A cycle's time is near the end of its line.
    return "..." + line.substring(from, to) + "..." + line.substring(line.length() - 50);
  }

  /** Each line has its part before a tab. */
  private void show(int seed) {
    RandomBacktest backtest = new RandomBacktest(seed);
    StringBuilder text = new StringBuilder();
    backtest.describe().lines().forEach(line -> append(text, "input", line));
    for (Track track : backtest.scenario().tracks()) {
      Candles candles = track.candles();
      for (int i = 0; i < candles.size(); i++) {
        List<Double> prices =
            List.of(candles.open(i), candles.high(i), candles.low(i), candles.close(i));
        Instant time = Instant.ofEpochMilli(candles.openTime(i));
        String history = i < track.first() ? " history" : "";
        append(text, "candle", track.symbol() + " " + time + " " + prices + history);
      }
    }
    for (var message : backtest.scenario().messages()) {
      String words = message.text().replace('\n', ' ');
      append(text, "message", Instant.ofEpochMilli(message.sentAt()) + " " + words);
    }
    recorded
        .run(backtest)
        .parts()
        .forEach((part, lines) -> lines.forEach(line -> append(text, part, line)));
    System.out.println(text + END);
  }

  private static void append(StringBuilder text, String part, String line) {
    text.append(part).append('\t').append(line).append('\n');
  }
}
