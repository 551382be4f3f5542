package dev.keelson.result;

import dev.keelson.text.Times;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/**
 * How a run's equity grew over time. An undefined figure is NaN.
 *
 * @param yearlyPercent the rate that, compounded, gives the run's return
 * @param calmar that rate over the largest drawdown
 * @param longestDrawdownDays from a peak until it was reached again, or until the end
 */
public record Growth(
    double yearlyPercent, double calmar, double longestDrawdownDays, List<Month> months) {
  static final double YEAR = 365.25 * Times.DAY;

  /**
   * A yearly rate from this size on is left undefined. A few good hours would compound to a
   * meaningless number.
   */
  private static final double LARGEST_RATE = 1e12;

  /** A month's end is looked for in steps of this many closes, and then of one. */
  private static final int STRIDE = 256;

  /** The return from the last close before a month to the last in it. */
  public record Month(YearMonth month, double returnPercent) {}

  public static Growth of(EquityCurve curve) {
    double yearly = yearly(curve);
    double drawdown = curve.maxDrawdown();
    return new Growth(
        100 * yearly,
        drawdown > 0 ? yearly / drawdown : Double.NaN,
        (double) longestDrawdown(curve) / Times.DAY,
        months(curve));
  }

  private static double yearly(EquityCurve curve) {
    Timeline timeline = curve.timeline();
    int last = timeline.size() - 1;
    double years = (timeline.closeTime(last) - timeline.closeTime(0)) / YEAR;
    double rate = Math.pow(Math.max(0, curve.equity()[last] / curve.budget()), 1 / years) - 1;
    return last > 0 && rate < LARGEST_RATE ? rate : Double.NaN;
  }

  private static long longestDrawdown(EquityCurve curve) {
    Timeline timeline = curve.timeline();
    double[] equity = curve.equity();
    double peak = curve.budget();
    int peakAt = 0;
    long longest = 0;
    for (int i = 0; i < equity.length; i++) {
      boolean recovered = equity[i] >= peak;
      if (recovered ? peakAt < i - 1 : i == equity.length - 1) {
        longest = Math.max(longest, timeline.closeTime(i) - timeline.closeTime(peakAt));
      }
      if (recovered) {
        peak = equity[i];
        peakAt = i;
      }
    }
    return longest;
  }

  private static List<Month> months(EquityCurve curve) {
    Timeline timeline = curve.timeline();
    List<Month> months = new ArrayList<>();
    double before = curve.budget();
    for (int i = 0; i < timeline.size(); ) {
      YearMonth month =
          YearMonth.from(Instant.ofEpochMilli(middle(timeline, i)).atOffset(ZoneOffset.UTC));
      long end = month.plusMonths(1).atDay(1).toEpochDay() * Times.DAY;
      for (int stride = STRIDE; stride > 0; stride /= STRIDE) {
        while (i + stride <= timeline.size() && middle(timeline, i + stride - 1) < end) {
          i += stride;
        }
      }
      double after = curve.equity()[i - 1];
      months.add(new Month(month, before > 0 ? 100 * (after / before - 1) : Double.NaN));
      before = after;
    }
    return months;
  }

  /**
   * The middle of a candle, which decides its month. A day that starts at a local midnight may open
   * in the previous month in UTC.
   */
  private static long middle(Timeline timeline, int index) {
    return (timeline.openTime(index) + timeline.closeTime(index)) / 2;
  }
}
