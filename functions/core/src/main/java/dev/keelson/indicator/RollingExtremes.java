package dev.keelson.indicator;

/**
 * Finds the index of the highest or lowest value in each rolling window. Of equal values, the
 * latest counts.
 */
final class RollingExtremes {
  private RollingExtremes() {}

  static int[] highest(double[] values, int length) {
    return find(values, length, 1);
  }

  static int[] lowest(double[] values, int length) {
    return find(values, length, -1);
  }

  /**
   * Finds the extremes in linear time with a monotonic queue, which holds the values that no later
   * value has reached.
   */
  private static int[] find(double[] values, int length, int sign) {
    int[] found = new int[values.length];
    int[] queue = new int[values.length];
    int head = 0;
    int tail = 0;
    for (int i = 0; i < values.length; i++) {
      while (tail > head && sign * values[queue[tail - 1]] <= sign * values[i]) {
        tail--;
      }
      queue[tail++] = i;
      if (queue[head] <= i - length) {
        head++;
      }
      found[i] = queue[head];
    }
    return found;
  }
}
