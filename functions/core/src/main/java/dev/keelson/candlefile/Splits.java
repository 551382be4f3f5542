package dev.keelson.candlefile;

import dev.keelson.market.Candles;
import dev.keelson.market.CandlesBuilder;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the stock splits in a market's candles, and adjusts the earlier candles for them. A split
 * counts only if a column shows it and the price jumps by about its ratio, since many files with
 * such a column are already adjusted.
 */
final class Splits {
  /**
   * The least ratio that an ordinary gap or dividend is not mistaken for. It is just below 6 for 5.
   */
  private static final double LARGE = 1.19;

  /** The most old shares in a ratio that is derived from adjusted closes, as in 6 for 5. */
  private static final int MAX_DENOMINATOR = 5;

  /** By how much a derived ratio may miss such a fraction, through rounding or a dividend. */
  private static final double TOLERANCE = 0.02;

  private static final MathContext EXACT_DIGITS = new MathContext(15);

  private final Candles candles;
  private final double[] ratios;
  private final double[] factors;

  /** The ratio of each split, by the index of the first candle after it. */
  private final NavigableMap<Integer, Double> found = new TreeMap<>();

  Splits(Candles candles, List<SplitColumns.Values> columns) {
    this.candles = candles;
    ratios = new double[candles.size()];
    Arrays.fill(ratios, Double.NaN);
    factors = ratios.clone();
    columns.forEach(this::align);
    for (int i = 1; i < candles.size(); i++) {
      double ratio = ratioAt(i);
      if (!Double.isNaN(ratio)) {
        found.put(i, ratio);
      }
    }
  }

  /** Returns whether the columns can show a split at all. One file without any marks cannot. */
  static boolean arePossible(List<SplitColumns.Values> columns) {
    return columns.size() > 1 || (columns.size() == 1 && !columns.get(0).marks().isEmpty());
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  /** Returns the candles in the shares of the last one. */
  CandlesBuilder adjusted() {
    CandlesBuilder adjusted = new CandlesBuilder(candles.size());
    int from = 0;
    for (int end : found.keySet()) {
      double ratio = found.tailMap(end).values().stream().reduce(1.0, (a, b) -> a * b);
      for (int i = from; i < end; i++) {
        adjusted.add(
            candles.openTime(i),
            rounded(candles.open(i) / ratio),
            rounded(candles.high(i) / ratio),
            rounded(candles.low(i) / ratio),
            rounded(candles.close(i) / ratio),
            rounded(candles.volume(i) * ratio));
      }
      from = end;
    }
    IntStream.range(from, candles.size()).forEach(i -> adjusted.add(candles, i));
    return adjusted;
  }

  String note() {
    String splits =
        found.entrySet().stream()
            .map(
                split ->
                    spelling(split.getValue())
                        + " on "
                        + Times.format(candles.openTime(split.getKey())).replace("T00:00:00Z", ""))
            .collect(Collectors.joining(", "));
    return "the earlier prices and volumes were adjusted for each split: "
        + Excerpts.of(splits, 500);
  }

  private void align(SplitColumns.Values file) {
    Arrays.fill(
        factors,
        candles.openedBefore(file.first()),
        candles.openedBefore(file.last() + 1),
        file.usualFactor());
    for (SplitColumns.Mark mark : file.marks()) {
      int i = candles.openedBefore(mark.time());
      ratios[i] = mark.ratio();
      factors[i] = mark.factor();
    }
  }

  /** Returns the ratio of a split just before this candle, or NaN. */
  private double ratioAt(int i) {
    double jump = candles.close(i - 1) / candles.open(i);
    double adjustment = factors[i - 1] / factors[i];
    // A ratio that is repeated from row to row marks only the place where it starts or ends.
    boolean repeated = ratios[i] == ratios[i - 1];
    double marked = repeated ? Double.NaN : ratios[i];
    double before = repeated || found.containsKey(i - 1) ? Double.NaN : ratios[i - 1];
    // An ordinary gap can be as large as a small split, so the adjusted closes must not contradict
    // it.
    if (!isLarge(marked)
        && isNear(jump, marked, 0.25)
        && (Double.isNaN(adjustment) || isNear(adjustment, marked, 0.5))) {
      return marked;
    }
    // Some vendors give the inverse of the ratio, and some mark the last day before the split.
    for (double ratio :
        new double[] {marked, 1 / marked, asFraction(adjustment), before, 1 / before}) {
      if (isLarge(ratio) && isNear(jump, ratio, 0.4)) {
        return ratio;
      }
    }
    return Double.NaN;
  }

  /**
   * Returns the simple fraction that an adjustment is near, or NaN if it is not that of a split.
   */
  private static double asFraction(double adjustment) {
    double size = Math.max(adjustment, 1 / adjustment);
    for (int old = 1; old <= MAX_DENOMINATOR && size >= LARGE; old++) {
      double fraction = Math.rint(size * old) / old;
      if (Math.abs(size / fraction - 1) < TOLERANCE) {
        return adjustment > 1 ? fraction : 1 / fraction;
      }
    }
    return Double.NaN;
  }

  private static boolean isLarge(double ratio) {
    return ratio >= LARGE || ratio <= 1 / LARGE;
  }

  /** Returns whether a value misses a ratio by less than this share of the ratio's logarithm. */
  private static boolean isNear(double value, double ratio, double share) {
    return !Double.isNaN(ratio)
        && Math.abs(Math.log(value / ratio)) < share * Math.abs(Math.log(ratio));
  }

  private static double rounded(double number) {
    return Decimals.of(number).round(EXACT_DIGITS).doubleValue();
  }

  private static String spelling(double ratio) {
    String size = Decimals.plain(Decimals.of(Math.max(ratio, 1 / ratio)).round(new MathContext(4)));
    return ratio > 1 ? size + " for 1" : "1 for " + size;
  }
}
