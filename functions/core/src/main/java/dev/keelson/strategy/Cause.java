package dev.keelson.strategy;

import dev.keelson.text.Spelled;

/**
 * Why a cycle runs, from the cause that runs the fewest strategies to the one that runs the most.
 */
public enum Cause implements Spelled {
  /** The schedule, which runs only the strategies that are due. */
  SCHEDULE,
  /**
   * A poll of the run's orders, or the retry of a deferred turn. It too runs only the strategies
   * that are due.
   */
  ORDER,
  /**
   * A message. It also runs the {@code on_signal} strategies that have a new message, and the
   * strategies with a backlog.
   */
  SIGNAL,
  /** A person's request, which runs every strategy. */
  HAND;

  /** Returns the cause of one cycle that serves both causes. */
  public Cause and(Cause other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
