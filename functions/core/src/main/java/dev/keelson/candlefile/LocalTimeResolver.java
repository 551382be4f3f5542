package dev.keelson.candlefile;

import java.util.Optional;

/** Says when a time without an offset was. */
@FunctionalInterface
interface LocalTimeResolver {
  LocalTimeResolver UTC = shown -> shown;

  /** What {@link #instant} gives for a time that the clock never showed. */
  long SKIPPED = Long.MIN_VALUE + 1;

  /** Epoch milliseconds, of a time that was read as if it were in UTC. */
  long instant(long shown);

  /** What a person should know about the times so far. */
  default Optional<String> note() {
    return Optional.empty();
  }
}
