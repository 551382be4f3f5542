package dev.keelson.candlefile;

import java.time.ZoneId;
import java.util.Optional;

/** Converts a local time, which a file gives without an offset, to an instant. */
@FunctionalInterface
interface LocalTimeResolver {
  LocalTimeResolver UTC = shown -> shown;

  /** What {@link #instant} gives for a time that the clock never showed. */
  long SKIPPED = Long.MIN_VALUE + 1;

  /** Returns the epoch milliseconds of a local time that was parsed as if it were in UTC. */
  long instant(long shown);

  /** Returns the resolver for a time that names its own zone. */
  default LocalTimeResolver in(ZoneId named) {
    return new ZonedTimeResolver(named, false);
  }

  /** Returns a warning about the times converted so far, if there is one. */
  default Optional<String> note() {
    return Optional.empty();
  }
}
