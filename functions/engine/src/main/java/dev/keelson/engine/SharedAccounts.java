package dev.keelson.engine;

import dev.keelson.execution.OtherRuns;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.text.Times;
import dev.keelson.venue.Exchanges;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the live runs that trade on one exchange account. Which runs those are is read once a
 * minute, and what they hold is read each time.
 */
@Singleton
final class SharedAccounts {
  /** The runs of each account, as they were in that minute. */
  private record Roster(long minute, Map<String, List<Run>> byAccount) {}

  private final Runs runs;
  private final Exchanges exchanges;
  private final Clock clock;
  private @Nullable Roster roster;

  SharedAccounts(Runs runs, Exchanges exchanges, Clock clock) {
    this.runs = runs;
    this.exchanges = exchanges;
    this.clock = clock;
  }

  OtherRuns besides(Run run) {
    return asset ->
        sharingWith(run).stream()
            .filter(other -> !other.id().equals(run.id()) && mayHold(other, asset))
            .flatMap(other -> runs.find(other.id()).stream())
            .flatMap(other -> other.value().account().symbols().stream())
            .filter(state -> state.symbol().base().equals(asset) && !state.isFlat())
            .toList();
  }

  private static boolean mayHold(Run run, String asset) {
    return run.universe().followsCalls()
        || run.account().symbols().stream().anyMatch(state -> state.symbol().base().equals(asset));
  }

  private synchronized List<Run> sharingWith(Run run) {
    long minute = Times.floor(clock.millis(), Times.MINUTE);
    if (roster == null || roster.minute() != minute || listOf(roster, run).isEmpty()) {
      Map<String, String> accounts = new HashMap<>();
      roster =
          new Roster(
              minute,
              runs.all().stream()
                  .filter(Run::isLive)
                  .collect(
                      Collectors.groupingBy(
                          each ->
                              accounts.computeIfAbsent(
                                  each.settings().exchange(), exchanges::accountOf))));
    }
    return listOf(roster, run).orElse(List.of());
  }

  private static Optional<List<Run>> listOf(Roster roster, Run run) {
    return roster.byAccount().values().stream()
        .filter(sharing -> sharing.stream().anyMatch(each -> each.id().equals(run.id())))
        .findFirst();
  }
}
