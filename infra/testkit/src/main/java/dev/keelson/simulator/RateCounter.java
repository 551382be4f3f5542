package dev.keelson.simulator;

/** One of Kraken's rate counters, which drains at a steady rate. */
final class RateCounter {
  private final double ceiling;
  private final double drainPerSecond;
  private double level;
  private long time;

  RateCounter(double ceiling, double drainPerSecond) {
    this.ceiling = ceiling;
    this.drainPerSecond = drainPerSecond;
  }

  /**
   * Adds points, and returns false if the counter is then above its ceiling. The points count
   * either way.
   */
  boolean add(int points, long now) {
    level = Math.max(0, level - Math.max(0, now - time) * drainPerSecond / 1000) + points;
    time = now;
    return level <= ceiling;
  }
}
