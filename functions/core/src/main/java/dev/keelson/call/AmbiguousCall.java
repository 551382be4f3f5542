package dev.keelson.call;

import static java.util.Objects.requireNonNull;

/** Ends a reading as unclear. */
final class AmbiguousCall extends Exception {

  AmbiguousCall(String reason) {
    // An expected result, met thousands of times in an export: no stack trace.
    super(reason, null, false, false);
  }

  Reading reading() {
    return new Reading.Unclear(requireNonNull(getMessage()));
  }
}
