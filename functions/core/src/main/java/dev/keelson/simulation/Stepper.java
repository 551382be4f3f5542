package dev.keelson.simulation;

import dev.keelson.account.Account;
import dev.keelson.account.Subaccount;
import dev.keelson.strategy.CycleSkipper;
import dev.keelson.strategy.Evaluator;

/** Chooses the moments at which a simulation runs a cycle or polls the orders. */
interface Stepper extends CycleSkipper {
  /** The time from which the orders have to be polled. Any time up to now means the next close. */
  long nextPoll(long now);

  /** The next scheduled cycle that has to run. No cycle after the next poll is passed over yet. */
  long nextCycle(long now, long nextPoll);

  /**
   * Hears of a cycle, and returns whether that was a warm-up cycle once skipped turns are counted
   * in.
   */
  default boolean afterCycle(boolean warmingUp) {
    return warmingUp;
  }

  /** Counts the verdicts of the turns that are still skipped, and returns how many cycles were. */
  default int finish(long end) {
    return 0;
  }

  /** Visits every moment, as a live run does. */
  record EveryMoment(Evaluator evaluator, Account account) implements Stepper {
    @Override
    public long nextPoll(long now) {
      for (Subaccount subaccount : account.subaccounts()) {
        if (subaccount.state().needsPolling()) {
          return now;
        }
      }
      return Long.MAX_VALUE;
    }

    @Override
    public long nextCycle(long now, long nextPoll) {
      return evaluator.nextDue();
    }
  }
}
