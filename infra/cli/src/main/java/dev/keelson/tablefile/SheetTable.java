package dev.keelson.tablefile;

import static dev.keelson.candlefile.BinaryFormat.XLSX;

import dev.keelson.candlefile.CandleTable;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. A formula counts as the value that was saved with it. */
record SheetTable(Path file, int index, String name) implements CandleTable {
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_CELLS = 1000;
  private static final long DAY_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();
  private static final long DAY_ZERO_OF_1904 = LocalDate.of(1904, 1, 1).toEpochDay();
  private static final int LAST_DAY = 2_958_465;

  /** A letter for a part of a date or time, outside of quotes and brackets, and not escaped. */
  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|[^dyh\"\\[\\\\_*])*+[dyh]");

  @Override
  public void visit(Visitor visitor) throws IOException {
    try (ReadableWorkbook book = Decoding.of(XLSX, () -> Workbook.open(file));
        Stream<Row> stream =
            Decoding.of(XLSX, () -> book.getSheet(index).orElseThrow().openStream())) {
      Iterator<Row> rows = stream.iterator();
      boolean more = true;
      for (int count = 1; more && Decoding.of(XLSX, rows::hasNext); count++) {
        if (count > MAX_ROWS) {
          throw new BadInput("a sheet may have at most 1,048,576 rows, as in Excel");
        }
        Row row = rows.next();
        more = visitor.row(row.getRowNum(), Decoding.of(XLSX, () -> cells(row, book.isDate1904())));
      }
    }
  }

  /**
   * Returns 0, for unknown. Counting would take as long as reading, and a sheet's limit on rows is
   * far below a file's.
   */
  @Override
  public long count() {
    return 0;
  }

  static List<String> cells(Row row, boolean from1904) {
    return row.stream().limit(MAX_CELLS).map(cell -> text(cell, from1904)).toList();
  }

  private static String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal exact)) {
      return cell.getText();
    }
    double number = exact.doubleValue();
    if (number < 0 || number > LAST_DAY || !isDate(cell)) {
      // A whole number may be a date or a time of day, such as 20240131 or 930.
      return number == (long) number ? Long.toString((long) number) : Cells.number(number);
    }
    long seconds = Math.round(number * TimeUnit.DAYS.toSeconds(1));
    long zero = TimeUnit.DAYS.toSeconds(from1904 ? DAY_ZERO_OF_1904 : DAY_ZERO);
    return seconds < TimeUnit.DAYS.toSeconds(1)
        ? Cells.clock(seconds, TimeUnit.SECONDS)
        : Cells.timestamp(zero + seconds, TimeUnit.SECONDS, false);
  }

  /**
   * Returns whether a cell is formatted as a date or time. Excel's built-in formats have only an
   * id, and no format string.
   */
  private static boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    if (id == null || id == 0) {
      return false;
    }
    String format = cell.getDataFormatString();
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (format != null && DATE_FORMAT.matcher(format).lookingAt());
  }
}
