package dev.keelson.candlefile;

import dev.keelson.candlefile.Hints.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects what a file's split column and adjusted closes say in each row, if it has either. */
final class SplitColumns {
  private static final Pattern FRACTION =
      Pattern.compile(
          "([0-9]{1,6}(?:\\.[0-9]{1,9})?) ?(?:[:/]|-?for-?) ?([0-9]{1,6}(?:\\.[0-9]{1,9})?)");

  /**
   * What one row says. A missing value is NaN.
   *
   * @param ratio the new shares for each old one, if the row marks a split
   * @param factor the close divided by the adjusted close
   */
  record Mark(long time, double ratio, double factor) {}

  /**
   * The marks of one file. Its other rows, from the first time to the last, have no ratio and the
   * usual factor. So a long file without splits or dividends takes no memory for them.
   */
  record Values(long first, long last, double usualFactor, List<Mark> marks) {
    Values retimed(LongUnaryOperator change) {
      return new Values(
          change.applyAsLong(first),
          change.applyAsLong(last),
          usualFactor,
          marks.stream()
              .map(mark -> new Mark(change.applyAsLong(mark.time), mark.ratio, mark.factor))
              .toList());
    }
  }

  /** By how much a factor may differ from the usual one, and still count as that. */
  private static final double ROUNDING = 0.001;

  private final int split;
  private final int adjustedClose;
  private final DecimalMark decimalMark;
  private final List<Mark> marks = new ArrayList<>();
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private double usualFactor = Double.NaN;

  SplitColumns(Header header, DecimalMark decimalMark) {
    split = header.split();
    adjustedClose = header.adjustedClose();
    this.decimalMark = decimalMark;
  }

  /** Returns whether the file has either column. */
  boolean exist() {
    return split >= 0 || adjustedClose >= 0;
  }

  void add(Row row, long time, double close) {
    double ratio = split < 0 ? Double.NaN : ratio(row);
    double adjusted = adjustedClose < 0 ? 0 : NumberParser.read(row, adjustedClose, decimalMark);
    double factor = adjusted > 0 ? close / adjusted : Double.NaN;
    usualFactor = Double.isNaN(usualFactor) ? factor : usualFactor;
    first = Math.min(first, time);
    last = Math.max(last, time);
    if (!Double.isNaN(ratio)
        || (adjustedClose >= 0 && !(Math.abs(factor - usualFactor) < ROUNDING * usualFactor))) {
      marks.add(new Mark(time, ratio, factor));
    }
  }

  /** Returns the values, once all rows are added. There are none if the file has neither column. */
  List<Values> finish() {
    return exist() ? List.of(new Values(first, last, usualFactor, marks)) : List.of();
  }

  /** Parses a ratio such as 4 or 4:1. Vendors write 0, 1 or nothing on a day without a split. */
  private double ratio(Row row) {
    double ratio = NumberParser.read(row, split, decimalMark);
    if (Double.isNaN(ratio) && row.start(split) < row.end(split)) {
      Matcher parts = FRACTION.matcher(row.cell(split));
      ratio =
          parts.matches()
              ? Double.parseDouble(parts.group(1)) / Double.parseDouble(parts.group(2))
              : ratio;
    }
    return ratio > 0 && ratio != 1 && Double.isFinite(ratio) ? ratio : Double.NaN;
  }
}
