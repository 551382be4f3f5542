package dev.keelson.step;

/**
 * A note that the config reader keeps for a tool whose state outlasts a change of config.
 *
 * @param definition equal for two tools that do the same
 */
public record PersistentState(Kind kind, Object definition) {

  /** What the tool keeps. */
  public enum Kind {
    BOOKMARK,
    TIMER
  }
}
