package dev.keelson.audit;

import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.CycleReport;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.universe.Member;
import dev.keelson.universe.Universe;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** A stored report, with the version of the config that made it. */
record PastCycle(CycleReport report, ConfigPaths paths) {
  long time() {
    return report.time();
  }

  Config config() {
    return paths.config();
  }

  Cause cause() {
    return report.cause();
  }

  /** Whether the cycle ran to its end, and was not given up. */
  boolean finished() {
    return report.error() == null;
  }

  /** How many due times went by without a cycle just before this one, while the run was running. */
  long missed() {
    return report.missed();
  }

  /** Whether the run was stopped for a due time since that earlier cycle. */
  boolean followsStop(long previous) {
    return config().schedule().countBetween(previous, time()) > missed();
  }

  List<StrategyReport> strategies() {
    return report.strategies();
  }

  /** The keys of the turns that ran, on the symbols that this universe has. */
  Set<String> turns(Universe universe) {
    Set<String> turns = new HashSet<>();
    strategies()
        .forEach(
            strategy ->
                universe
                    .find(strategy.symbol())
                    .ifPresent(member -> turns.add(member.key(strategy.name()))));
    return turns;
  }

  /** Calls back for each step that ran on a symbol of this universe. */
  void forEachStep(Universe universe, BiConsumer<Member, StepAtPath> action) {
    for (StrategyReport strategy : strategies()) {
      universe
          .find(strategy.symbol())
          .ifPresent(
              member -> paths.allSteps(strategy).forEach(step -> action.accept(member, step)));
    }
  }
}
