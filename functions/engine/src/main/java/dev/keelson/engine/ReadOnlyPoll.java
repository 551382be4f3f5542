package dev.keelson.engine;

import dev.keelson.account.AccountState;
import dev.keelson.account.SymbolState;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.health.Problem;
import dev.keelson.market.Unavailable;
import dev.keelson.run.Progress;
import dev.keelson.run.Run;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/**
 * Polls a run's orders and exits without claiming the run. In most minutes nothing has happened,
 * and then nothing is written. It cannot trade, because an order is saved before it is sent, and
 * this poll refuses to save.
 */
@Singleton
final class ReadOnlyPoll {
  /** A paper run goes through the minutes since its last write, and one reply holds 700 of them. */
  private static final long LONGEST_UNWRITTEN = 10 * Times.HOUR;

  /** Ends the poll at its first attempt to save. */
  private static final class WantsToSave extends RuntimeException {
    WantsToSave() {
      super(null, null, false, false);
    }
  }

  private final RunConnector connector;
  private final Clock clock;

  ReadOnlyPoll(RunConnector connector, Clock clock) {
    this.clock = clock;
    this.connector = connector;
  }

  /** Whether nothing has happened. If not, the run needs a cycle, which polls again. */
  boolean findsNoNews(Run run, long time, long deadline) {
    if (!onlyWaits(run, time) || run.isAheadOf(clock.millis())) {
      return false;
    }
    try {
      ExecutionEngine engine = connector.engine(() -> run, Map.of(), time, deadline);
      engine.begin(
          time,
          () -> {
            throw new WantsToSave();
          });
      engine.poll();
      return engine.changedOrders().isEmpty()
          && engine.managers().stream().allMatch(manager -> manager.outage() == null)
          && comparable(engine.account().snapshot(), run).equals(comparable(run.account(), run));
    } catch (WantsToSave | Unavailable news) {
      return false;
    }
  }

  private static boolean onlyWaits(Run run, long time) {
    Progress progress = run.progress();
    return run.controls().running()
        && run.attempt() == null
        && progress.deferred().isEmpty()
        && run.problems().stream().noneMatch(problem -> problem.kind() == Problem.Kind.CYCLE)
        && run.account().orderInDoubt().isEmpty()
        && (run.isLive() || time - progress.time() < LONGEST_UNWRITTEN);
  }

  /**
   * The symbols' states without what a later poll finds out again: its cursor and the market's
   * rules.
   */
  private static List<SymbolState> comparable(AccountState account, Run run) {
    return account.symbols().stream()
        .map(state -> state.withPolledUntil(0).with(run.settings().instrument(state.symbol())))
        .toList();
  }
}
