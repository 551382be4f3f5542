package dev.keelson.result;

import dev.keelson.indicator.Precision;
import java.util.Arrays;

/**
 * The sums over a run's returns from close to close, and its largest drawdown. They take one pass,
 * in pieces that stay in the processor's cache, so a sweep never holds a variant's whole curve.
 */
public final class Returns {
  /**
   * The number of equally long blocks for which the sums are also kept. The last block ends with
   * the last return.
   */
  public static final int BLOCKS = 16;

  private static final int PIECE = 2048;

  private final int count;

  /**
   * The sum of each block's returns. Element 0 has the earliest returns, which are too few for a
   * block, and so does that of the squares.
   */
  private final double[] sums = new double[BLOCKS + 1];

  private final double[] squares = new double[BLOCKS + 1];
  private double losses;
  private double peak;
  private double lowestShare = 1;

  Returns(EquityCurve curve) {
    count = curve.timeline().size() - 1;
    double[] piece = new double[PIECE + 1];
    curve.copy(0, 1, piece);
    peak = Math.max(curve.budget(), piece[0]);
    lowestShare = piece[0] / peak;
    for (int block = 0, done = 0; block <= BLOCKS; block++) {
      int end = count % BLOCKS + block * (count / BLOCKS);
      while (done < end) {
        int size = Math.min(PIECE, end - done);
        curve.copy(done, done + size + 1, piece);
        add(block, piece, size);
        done += size;
      }
    }
  }

  public int count() {
    return count;
  }

  public double mean() {
    return Arrays.stream(sums).sum() / count;
  }

  /** The sample standard deviation of the returns. */
  public double deviation() {
    double spread = Precision.difference(Arrays.stream(squares).sum(), count * mean() * mean());
    return Math.sqrt(spread / (count - 1));
  }

  /** The downside deviation: the root mean square of the returns, with gains counted as zero. */
  public double downside() {
    return Math.sqrt(losses / count);
  }

  public double maxDrawdown() {
    return 1 - lowestShare;
  }

  public double sumOfBlock(int block) {
    return sums[block + 1];
  }

  public double squaresOfBlock(int block) {
    return squares[block + 1];
  }

  private void add(int block, double[] equity, int size) {
    double sum = 0;
    double square = 0;
    double loss = 0;
    double high = peak;
    double floor = high * lowestShare;
    for (int i = 1; i <= size; i++) {
      double value = equity[i];
      if (value == equity[i - 1]) {
        continue;
      }
      double change = between(equity[i - 1], value);
      // Twice the loss or else zero, without a branch that the processor could not foresee.
      double twice = change - Math.abs(change);
      sum += change;
      square += change * change;
      loss += twice * twice;
      if (value > high) {
        high = value;
        floor = high * lowestShare;
      } else if (value < floor) {
        floor = value;
        lowestShare = value / high;
      }
    }
    sums[block] += sum;
    squares[block] += square;
    losses += loss / 4;
    peak = high;
  }

  /** The return from one equity to the next. It is zero once the equity is gone. */
  static double between(double before, double after) {
    return before > 0 ? after / before - 1 : 0;
  }
}
