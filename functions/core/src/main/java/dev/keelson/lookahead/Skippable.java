package dev.keelson.lookahead;

/** A tool, or a part of one, that can tell a simulation how long its latest result will hold. */
public interface Skippable {
  /**
   * Returns a time before which every cycle would give the result of the one that has just run, and
   * leave nothing behind. It may assume that its strategy does not act, and that no event reaches
   * its symbol's account. A time that is too early is always safe.
   */
  long unchangedUntil(Lookahead lookahead);
}
