package dev.keelson.run;

import dev.keelson.event.EventTime;
import dev.keelson.strategy.Cause;
import dev.keelson.strategy.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A cycle that was claimed and has not been committed.
 *
 * @param fence rises with each claim of the run, so that a worker which lost its claim cannot write
 * @param deadline when the claim lapses, and another worker may take it
 * @param checkpoint there once the cycle has decided to act
 */
public record Attempt(
    long time, Cause cause, long fence, long deadline, @Nullable Checkpoint checkpoint) {
  /** A worker that still believes it has the claim can no longer write. */
  Attempt revoked() {
    return new Attempt(time, cause, 0, deadline, checkpoint);
  }

  Attempt with(@Nullable Checkpoint saved) {
    return new Attempt(time, cause, fence, deadline, saved);
  }

  Attempt lapsingAt(long newDeadline) {
    return new Attempt(time, cause, fence, newDeadline, checkpoint);
  }

  /** Whether a worker is on it, or it has decided something that must be finished. */
  boolean isBinding(long now) {
    return checkpoint != null || isHeld(now);
  }

  /** Whether the claim still holds. One that was made while the clock was ahead has lapsed. */
  public boolean isHeld(long now) {
    return now < deadline && !EventTime.isAhead(deadline, now);
  }
}
