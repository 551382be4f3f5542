package dev.keelson.step;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The latest values of a run's tools and outcomes, which placeholders read. A step that has run in
 * this evaluator is asked directly, so nothing is written here while cycles run.
 */
public final class Context {
  public static final String RUN_SYMBOL = "run.symbol";
  public static final String RUN_NAME = "run.name";
  public static final String CYCLE_TIME = "cycle.time";
  public static final String TICKER_LAST = "ticker.last";

  /** The keys that belong to no tool or outcome. */
  public static final List<String> BUILT_IN =
      List.of(RUN_SYMBOL, RUN_NAME, CYCLE_TIME, TICKER_LAST);

  private final Map<String, Map<String, String>> stored;
  private final UnaryOperator<String> storedAs;
  private final Map<String, Step> steps = new TreeMap<>();

  Context(Map<String, Map<String, String>> stored, UnaryOperator<String> storedAs) {
    this.storedAs = storedAs;
    this.stored = stored;
  }

  /**
   * The {@code tools.fast} of {@code tools.fast.value}, or the whole key if it has no such part.
   */
  public static String ownerOf(String key) {
    int end = key.indexOf('.', key.indexOf('.') + 1);
    return end < 0 ? key : key.substring(0, end);
  }

  void register(String name, Step step) {
    steps.put(name, step);
  }

  @Nullable String get(String key) {
    String owner = ownerOf(key);
    return owner.equals(key) ? null : keysOf(owner).get(key.substring(owner.length() + 1));
  }

  Map<String, Map<String, String>> snapshot() {
    Map<String, Map<String, String>> all = new TreeMap<>();
    steps.keySet().forEach(name -> all.put(storedAs.apply(name), keysOf(name)));
    all.values().removeIf(Map::isEmpty);
    return all;
  }

  private Map<String, String> keysOf(String name) {
    Step step = steps.get(name);
    return step != null && step.hasRun()
        ? step.keys()
        : stored.getOrDefault(storedAs.apply(name), Map.of());
  }
}
