package dev.keelson.storage;

/**
 * Thrown when a change conflicts with the stored state, as when a name is taken or another request
 * came first.
 */
public final class Conflict extends RuntimeException {
  public Conflict(String message) {
    super(message);
  }

  public static Conflict changedMeanwhile(String what) {
    return new Conflict(
        "someone else changed this " + what + " meanwhile; load it again and repeat your change");
  }
}
