package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.market.Cadence;
import dev.keelson.step.Lanes;
import dev.keelson.step.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each strategy on each of its symbols, in the order in which they have their turns. */
final class Roster {
  private final BoundStrategy[] strategies;
  private final BoundStrategy[] listening;

  /** Those of the strategies on the symbols that they leave out, at which a run has a cycle too. */
  private final Cadence[] idle;

  Roster(Config config, Lanes lanes, long previousCycle) {
    List<BoundStrategy> bound = new ArrayList<>();
    List<Cadence> leftOut = new ArrayList<>();
    config
        .strategies()
        .forEach(
            (name, strategy) -> {
              for (Workspace lane : lanes.all()) {
                Cadence cadence = config.schedule().of(strategy, lane.symbol());
                if (strategy.trades(lane.symbol())) {
                  bound.add(new BoundStrategy(name, strategy, cadence, lane, previousCycle));
                } else {
                  leftOut.add(cadence);
                }
              }
            });
    strategies = bound.toArray(BoundStrategy[]::new);
    listening = bound.stream().filter(BoundStrategy::listens).toArray(BoundStrategy[]::new);
    idle = leftOut.toArray(Cadence[]::new);
  }

  int size() {
    return strategies.length;
  }

  BoundStrategy get(int turn) {
    return strategies[turn];
  }

  /** When the next scheduled cycle after the one at this time is. */
  long nextDue(long time) {
    long due = Long.MAX_VALUE;
    for (BoundStrategy strategy : strategies) {
      due = Math.min(due, strategy.due());
    }
    for (Cadence cadence : idle) {
      due = Math.min(due, cadence.next(time));
    }
    return due;
  }

  void owe(Set<String> keys) {
    Arrays.stream(strategies).filter(each -> keys.contains(each.key())).forEach(BoundStrategy::owe);
  }

  Set<String> owed() {
    return Arrays.stream(strategies)
        .filter(BoundStrategy::isOwed)
        .map(BoundStrategy::key)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether any has a matcher. */
  boolean listens() {
    return listening.length > 0;
  }

  /** Each matcher's lane, by the name that it reads under. */
  Map<String, String> lanesOfReaders() {
    Map<String, String> lanes = new HashMap<>();
    for (BoundStrategy strategy : listening) {
      String lane = strategy.cycle().reader("");
      strategy.readers().forEach(reader -> lanes.put(reader, lane));
    }
    return lanes;
  }

  List<String> owedReaders() {
    return Arrays.stream(listening)
        .filter(BoundStrategy::isOwed)
        .flatMap(strategy -> strategy.readers().stream())
        .toList();
  }

  void skipMessagesOfAbsent() {
    for (BoundStrategy strategy : listening) {
      strategy.skipMessagesIfAway();
    }
  }

  /**
   * Whether one rested through its turn at this time, on a symbol that has the history it needs.
   */
  boolean anyRestedWarm(long time) {
    return Arrays.stream(strategies)
        .anyMatch(each -> each.restedAt(time) && !each.cycle().isWarmingUp());
  }

  /** Of those before that turn which ran at this time. */
  Stream<JsonNode> reports(long time, int end) {
    return Arrays.stream(strategies, 0, end)
        .filter(each -> each.ranAt(time))
        .map(BoundStrategy::report);
  }

  Shortcut shortcut(Cadence scheduled) {
    return new Shortcut(strategies, scheduled);
  }
}
