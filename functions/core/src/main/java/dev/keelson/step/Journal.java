package dev.keelson.step;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a cycle has done so far, kept so that a retry neither repeats nor skips an action. */
public interface Journal {
  /** The journal of a simulation, whose cycles are never retried. */
  Journal NONE =
      new Journal() {
        @Override
        public boolean allowsRetry() {
          return false;
        }
      };

  /** Whether the cycle is tried again if a market cannot answer. */
  default boolean allowsRetry() {
    return true;
  }

  /** Whether an earlier attempt made the decision, and may have placed orders for it. */
  default boolean isResumed() {
    return false;
  }

  /** How the outcome at this path ended in an earlier attempt, if it did. */
  default Outcome.@Nullable Result resultOf(String path) {
    return null;
  }

  /** What the outcome at this path was about to do when an earlier attempt stopped. */
  default <T> Optional<T> intentOf(String path, Class<T> type) {
    return Optional.empty();
  }

  /** Saves what the outcome at this path is about to send, and returns once that is stored. */
  default void intend(String path, Object intent) {}

  default void ended(Outcome outcome, boolean succeeded) {}
}
