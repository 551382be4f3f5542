package dev.keelson.result;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run's equity at each close, worked out from its fills. It is in doubles, since only statistics
 * and charts are made from it. It is for one thread.
 */
public final class EquityCurve {
  private final Timeline timeline;
  private final double budget;
  private final List<EquityContribution> contributions;
  private double @Nullable [] whole;
  private @Nullable Returns returns;

  public EquityCurve(Timeline timeline, BigDecimal budget, List<Deals> markets) {
    this.timeline = timeline;
    this.budget = budget.doubleValue();
    contributions = markets.stream().map(deals -> new EquityContribution(timeline, deals)).toList();
  }

  public Timeline timeline() {
    return timeline;
  }

  /** The equity at each close. The array is shared and must not be changed. */
  public double[] equity() {
    if (whole == null) {
      whole = new double[timeline.size()];
      copy(0, whole.length, whole);
    }
    return whole;
  }

  /** The return from the previous close to this one. It is zero once the equity is gone. */
  public double returnTo(int index) {
    return Returns.between(equity()[index - 1], equity()[index]);
  }

  /** How far each value is below the highest before it, as a share of that. */
  public double[] drawdowns() {
    double[] equity = equity();
    double[] drawdowns = new double[equity.length];
    double peak = budget;
    for (int i = 0; i < equity.length; i++) {
      peak = Math.max(peak, equity[i]);
      drawdowns[i] = 1 - equity[i] / peak;
    }
    return drawdowns;
  }

  public double maxDrawdown() {
    return returns().maxDrawdown();
  }

  public Returns returns() {
    if (returns == null) {
      returns = new Returns(this);
    }
    return returns;
  }

  /** The share of closes at which there was a position, long or short. */
  public double exposure() {
    BitSet exposed = new BitSet(timeline.size());
    contributions.forEach(contribution -> contribution.markExposed(exposed));
    return (double) exposed.cardinality() / timeline.size();
  }

  /**
   * How many returns a year has. The closes are counted, so that a market which closes at night is
   * annualised correctly.
   */
  public double returnsPerYear() {
    int last = timeline.size() - 1;
    return last * Growth.YEAR / (timeline.openTime(last) - timeline.openTime(0));
  }

  public double budget() {
    return budget;
  }

  /**
   * Copies the equity at a range of closes to the start of the array. The range excludes its end.
   */
  void copy(int from, int to, double[] values) {
    Arrays.fill(values, 0, to - from, budget);
    for (EquityContribution contribution : contributions) {
      contribution.addTo(values, from, to);
    }
  }
}
