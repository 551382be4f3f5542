package dev.keelson.run;

import static java.util.Objects.requireNonNull;

import dev.keelson.account.AccountState;
import dev.keelson.execution.ExecutionEngine;
import dev.keelson.ledger.RunId;
import dev.keelson.message.Bookmarks;
import dev.keelson.storage.Item;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Checkpoint;
import dev.keelson.universe.Portfolio;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One worker's hold on a run. Each write through it checks that the hold is still its own. */
public final class Claim {
  /** Another worker has taken the run over, and will finish the cycle. */
  public static final class Lost extends RuntimeException {
    Lost(RunId run) {
      super("another worker has taken over run " + run);
    }
  }

  private final Runs runs;
  private final Attempt attempt;
  private Versioned<Run> held;

  Claim(Runs runs, Versioned<Run> held) {
    this.runs = runs;
    this.held = held;
    attempt = requireNonNull(held.value().attempt());
  }

  public Run run() {
    return held.value();
  }

  /** The run as this worker last wrote it. */
  public Versioned<Run> held() {
    return held;
  }

  /** The attempt as it was claimed. */
  public Attempt attempt() {
    return attempt;
  }

  /**
   * Stores the engine's account and its changed orders, with the cycle's checkpoint if it has one.
   */
  public void save(@Nullable Checkpoint checkpoint, ExecutionEngine engine) {
    try {
      store(checkpoint, engine);
    } catch (Item.TooLarge tooLarge) {
      if (checkpoint == null) {
        throw tooLarge;
      }
      store(Abridger.checkpoint(checkpoint), engine);
    }
  }

  private void store(@Nullable Checkpoint checkpoint, ExecutionEngine engine) {
    AccountState account = engine.account().snapshot();
    update(run -> run.saved(attempt.with(checkpoint), account, engine.changedOrders()));
  }

  /**
   * Stores the members that calls have chosen, before the cycle begins. Their bookmarks go into the
   * same write, or a new member would read old calls again after a crash.
   */
  public void changeMembers(Portfolio portfolio, Bookmarks bookmarks) {
    update(
        run -> run.withMembers(portfolio, bookmarks.withGaps(run.progress().bookmarks().gaps())));
  }

  /** Ends the cycle, and moves the account, the context and the timers forward together. */
  public void commit(Progress progress) {
    update(run -> run.committed(progress));
  }

  /** Ends the last cycle of a run that was closing. */
  public void commitClosed(Progress progress) {
    update(run -> run.committed(progress).closed());
  }

  /** Ends the cycle that has put a stopped run's exits back. */
  public void commitRestored(Progress progress) {
    update(run -> run.committed(progress).exitsRestored());
  }

  /** Lets the claim lapse at once, so that the next tick takes the cycle up again. */
  public void release(String reason, long now) {
    update(run -> run.failed(reason, now));
  }

  /**
   * Writes a change, and repeats it for as long as the claim holds. A write can be refused because
   * someone edited the run, or because an earlier write landed although its reply was lost.
   */
  private void update(UnaryOperator<Run> change) {
    Optional<Versioned<Run>> written = runs.replace(held, change.apply(held.value()));
    while (written.isEmpty()) {
      RunId id = run().id();
      held = runs.find(id).filter(now -> isMine(now.value())).orElseThrow(() -> new Lost(id));
      written = runs.replace(held, change.apply(held.value()));
    }
    held = written.get();
  }

  private boolean isMine(Run run) {
    return run.attempt() != null && run.attempt().fence() == attempt.fence();
  }
}
