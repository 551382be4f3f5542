package dev.keelson.engine;

import dev.keelson.config.ConfigVersions;
import dev.keelson.ledger.RunId;
import dev.keelson.run.Attempt;
import dev.keelson.run.Claim;
import dev.keelson.run.NextCycle;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Config;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the cycles that a run needs, and claims them one after another. */
@Singleton
final class Worker {
  /** A claim outlasts its function by this much, for the difference between clocks. */
  private static final long CLAIM_MARGIN = 5_000;

  /** With less of the function's time left, a further cycle is left to the next tick. */
  private static final long LEAST_TIME_FOR_ANOTHER = 25_000;

  private final Runs runs;
  private final ConfigVersions configs;
  private final CycleRunner runner;
  private final ReadOnlyPoll poll;
  private final Alerts alerts;
  private final Clock clock;

  Worker(
      Runs runs,
      ConfigVersions configs,
      CycleRunner runner,
      ReadOnlyPoll poll,
      Alerts alerts,
      Clock clock) {
    this.alerts = alerts;
    this.poll = poll;
    this.runs = runs;
    this.configs = configs;
    this.runner = runner;
    this.clock = clock;
  }

  /**
   * Runs cycles for as long as the run needs one, so that a wake which came meanwhile does not
   * wait.
   */
  WorkResult work(RunId id, long asOf, long functionEnds) {
    Versioned<Run> read = runs.find(id).orElse(null);
    try {
      return runCycles(id, read, asOf, functionEnds);
    } finally {
      // The cycles go first, so that a slow Telegram never delays a stop.
      if (read != null && read.value().unsentAlerts() != null) {
        runs.find(id).ifPresent(latest -> alerts.sendAgain(latest.value()));
      }
    }
  }

  private WorkResult runCycles(
      RunId id, @Nullable Versioned<Run> first, long asOf, long functionEnds) {
    WorkResult result = WorkResult.of(id, WorkResult.Status.NOT_DUE);
    Versioned<Run> read = first;
    while (read != null) {
      Attempt earlier = read.value().attempt();
      if (earlier != null && earlier.isHeld(clock.millis())) {
        return WorkResult.of(id, WorkResult.Status.BUSY);
      }
      Config config = configs.get(read.value().controls().config());
      Optional<NextCycle> next =
          NextCycle.of(read.value(), config.schedule(), asOf, clock.millis());
      if (next.isEmpty() && result.status() == WorkResult.Status.NOT_DUE) {
        next = NextCycle.whileAhead(read.value(), clock.millis());
      }
      if (next.isEmpty()) {
        break;
      }
      long deadline = functionEnds + CLAIM_MARGIN;
      if (next.get().cause() == Cause.ORDER
          && poll.findsNoNews(read.value(), next.get().time(), deadline)) {
        return result.status() == WorkResult.Status.NOT_DUE
            ? WorkResult.unchanged(read.value())
            : result;
      }
      Optional<Claim> claim = runs.claim(read, next.get(), deadline);
      if (claim.isEmpty()) {
        read = runs.find(id).orElse(null);
        continue;
      }
      if (!runner.complete(claim.get(), earlier, config, functionEnds)) {
        return WorkResult.of(id, WorkResult.Status.BUSY);
      }
      result = WorkResult.committed(claim.get().run());
      read = functionEnds - clock.millis() < LEAST_TIME_FOR_ANOTHER ? null : claim.get().held();
    }
    return result;
  }
}
