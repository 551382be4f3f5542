package dev.keelson.candlefile;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.candlefile.Hints.DecimalMark;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Detects whether a file's numbers have a decimal point or a decimal comma. It refuses an ambiguous
 * file rather than guess.
 */
final class DecimalMarkDetector {
  private final ColumnLayout layout;
  private final List<Integer> columns;
  private @Nullable DecimalMark mark;
  private @Nullable Row ambiguousRow;

  private DecimalMarkDetector(ColumnLayout layout) {
    this.layout = layout;
    columns = Stream.concat(layout.prices().columns().stream(), layout.volumes().stream()).toList();
  }

  /** Detects the mark. It reads beyond the sample only if the sample is ambiguous. */
  static DecimalMark detect(Rows rows, List<Row> sample, ColumnLayout layout) throws IOException {
    DecimalMarkDetector numbers = new DecimalMarkDetector(layout);
    sample.forEach(numbers::examine);
    char separator = rows instanceof CsvRows csv ? csv.separator() : ',';
    if (numbers.mark == null && (separator != ',' || numbers.hasAmbiguousComma())) {
      rows.visit(numbers::examine);
    }
    // Only a file that avoids the comma as its separator can be using the point to group digits.
    Row ambiguousRow = numbers.ambiguousRow;
    if (numbers.mark == null
        && ambiguousRow != null
        && (separator == ';' || numbers.hasAmbiguousComma())) {
      throw new BadInput(
          "%s: the prices in %s may have a decimal point or a decimal comma; say which with --decimal-mark point or comma"
              .formatted(ambiguousRow.place(), Excerpts.quote(layout.prices().text(ambiguousRow))));
    }
    return requireNonNullElse(numbers.mark, DecimalMark.POINT);
  }

  private boolean hasAmbiguousComma() {
    return ambiguousRow != null && layout.prices().text(ambiguousRow).contains(",");
  }

  /**
   * Examines a row, and returns whether the mark is still unknown. A cell that parses with only one
   * of the marks settles it.
   */
  private boolean examine(Row row) {
    for (int i = 0; mark == null && i < columns.size() && row.number() >= layout.firstRow(); i++) {
      double point = NumberParser.read(row, columns.get(i), DecimalMark.POINT);
      double comma = NumberParser.read(row, columns.get(i), DecimalMark.COMMA);
      if (Double.isNaN(point) != Double.isNaN(comma)) {
        mark = Double.isNaN(point) ? DecimalMark.COMMA : DecimalMark.POINT;
      } else if (ambiguousRow == null
          && Math.abs(point - comma) > 0
          && layout.prices().columns().contains(columns.get(i))) {
        ambiguousRow = row.copy();
      }
    }
    return mark == null;
  }
}
