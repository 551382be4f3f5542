package dev.keelson.call;

import static java.util.Objects.requireNonNull;

/**
 * Thrown when a message seems to be a call but cannot be read safely. The reader returns it as
 * {@link Reading.Unclear}.
 */
final class AmbiguousCall extends Exception {

  AmbiguousCall(String reason) {
    // No stack trace is taken, since an export has thousands of such messages.
    super(reason, null, false, false);
  }

  Reading reading() {
    return new Reading.Unclear(requireNonNull(getMessage()));
  }
}
