package dev.keelson.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.step.Memory;
import dev.keelson.strategy.StateMigration;
import dev.keelson.text.Times;
import dev.keelson.universe.Member;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a run's context and timers from its stored reports, since only the latest memory is
 * stored. Going by the reports keeps a difference in one cycle from spreading to the next.
 */
final class RebuiltMemory {
  private final Map<String, Map<String, String>> context = new HashMap<>();
  private final Map<String, Long> timers = new HashMap<>();

  /**
   * The timers that a report has confirmed since {@link #doubtTimers}. Null if no timer is in
   * doubt.
   */
  private @Nullable Set<String> confirmed;

  Memory memory() {
    return new Memory(Map.copyOf(context), Map.copyOf(timers));
  }

  void doubtTimers() {
    confirmed = new HashSet<>();
  }

  /** Follows a change of the config, which ends the context and keeps some timers. */
  void migrate(StateMigration migration) {
    keepTimers(new Memory(Map.of(), migration.timers(timers)));
    context.clear();
    doubtTimers();
  }

  /**
   * Sets a timer that is in doubt to what the step's report shows, and returns whether that changed
   * the timer.
   */
  boolean confirm(Member member, StepAtPath step, long time) {
    String key = member.key(step.path());
    JsonNode report = step.report().details();
    boolean isTimer = step.type().equals("cooldown") || step.type().equals("repeater");
    if (!isTimer || confirmed == null || !confirmed.add(key)) {
      return false;
    }
    JsonNode until =
        !step.report().children().isEmpty()
            ? null
            : report.get(step.type().equals("cooldown") ? "until" : "valid_until");
    Long before = until == null ? timers.remove(key) : timers.put(key, Times.parse(until.asText()));
    return until == null
        ? before != null && before > time
        : !Objects.equals(before, timers.get(key));
  }

  void keepTimers(Memory after) {
    timers.clear();
    timers.putAll(after.timers());
  }

  /**
   * Takes a step's context from its report. Keys that no report has, such as captures, are
   * evaluated anew.
   */
  void keep(String name, StepAtPath step, Memory after) {
    Map<String, String> keys = new HashMap<>(after.context().getOrDefault(name, Map.of()));
    keys.keySet()
        .removeIf(
            key ->
                step.report().error() != null
                    || !(key.startsWith("captures.") || key.equals("triggered")));
    step.values()
        .forEach(
            (key, value) -> {
              if (!key.contains("[") && !key.equals("type")) {
                keys.put(
                    key.startsWith("values.") ? key.substring("values.".length()) : key,
                    value.asText());
              }
            });
    context.put(name, keys);
  }
}
