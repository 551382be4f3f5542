package dev.keelson.run;

import dev.keelson.event.EventBus;
import dev.keelson.event.RunsDue;
import dev.keelson.ledger.RunId;
import dev.keelson.strategy.Cause;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Asks for cycles outside the schedule. */
@Singleton
public final class Waker {
  private final Runs runs;
  private final EventBus bus;
  private final Clock clock;

  public Waker(Runs runs, EventBus bus, Clock clock) {
    this.runs = runs;
    this.bus = bus;
    this.clock = clock;
  }

  /**
   * Asks each running run for a cycle, and returns those runs. The request is stored first, so the
   * next tick finds it even if the event is lost.
   */
  public List<RunId> wake(List<RunId> ids, Cause cause) {
    Wake wake = new Wake(clock.millis(), cause);
    List<RunId> woken = ids.stream().filter(id -> runs.wake(id, wake)).toList();
    bus.publish(RunsDue.batches(wake.time(), woken));
    return woken;
  }

  /** For a run that is stored as due, so that it need not wait for the next tick. */
  public void prompt(RunId id) {
    bus.publish(RunsDue.batches(clock.millis(), List.of(id)));
  }
}
