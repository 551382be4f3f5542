package dev.keelson.market;

import static java.util.Objects.requireNonNull;

/**
 * Thrown when a market or an account cannot answer now. The work that needed the answer is tried
 * again later.
 */
public class Unavailable extends RuntimeException {
  public Unavailable(String message) {
    super(message);
  }

  public String reason() {
    return requireNonNull(getMessage());
  }
}
