package dev.keelson.tablefile;

import static dev.keelson.candlefile.BinaryFormat.XLSX;

import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.CandleTable;
import dev.keelson.candlefile.Part;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Finds the sheets of an xlsx file that hold candles. */
final class Workbook {
  private static final int MAX_SHEETS = 1000;
  private static final int HEADER_ROWS = 100;

  private Workbook() {}

  /** Returns the visible sheets that have a header of candles, or else the first visible sheet. */
  static List<Part> parts(String name, Path file) throws IOException {
    List<SheetTable> sheets = Part.about(name, () -> Decoding.of(XLSX, () -> sheets(file)));
    return sheets.stream()
        .map(
            sheet ->
                Part.of(
                    sheets.size() == 1 ? name : (name.isEmpty() ? "" : name + "/") + sheet.name(),
                    sheet))
        .toList();
  }

  static ReadableWorkbook open(Path file) throws IOException {
    return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
  }

  private static List<SheetTable> sheets(Path file) throws IOException {
    checkPacking(file);
    try (ReadableWorkbook book = open(file)) {
      List<Sheet> visible =
          book.getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      if (visible.size() > MAX_SHEETS) {
        throw new BadInput("a workbook may have at most 1,000 sheets");
      }
      List<Sheet> found = visible.stream().filter(Workbook::hasCandles).toList();
      return (found.isEmpty() ? visible.subList(0, 1) : found)
          .stream().map(sheet -> new SheetTable(file, sheet.getIndex(), sheet.getName())).toList();
    }
  }

  private static boolean hasCandles(Sheet sheet) {
    return Decoding.of(
        XLSX,
        () -> {
          try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(HEADER_ROWS)
                .anyMatch(row -> CandleTable.isHeader(SheetTable.cells(row, false)));
          }
        });
  }

  /**
   * Checks the sizes and checksums of the workbook's zip entries. The xlsx library would unpack
   * without a limit, and verifies no checksum.
   */
  private static void checkPacking(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      Part.checkFileCount(zip.size());
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      long unpacked = 0;
      for (ZipEntry entry : entries) {
        unpacked += Math.min(entry.getSize(), CandleFile.MAX_BYTES + 1);
        Part.checkSize(unpacked, file.toFile().length());
      }
      byte[] buffer = new byte[64 * 1024];
      for (ZipEntry entry : entries) {
        CRC32 sum = new CRC32();
        try (InputStream content = new CheckedInputStream(zip.getInputStream(entry), sum)) {
          long left = entry.getSize();
          for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
            left -= read;
            Decoding.require(left >= 0);
          }
        }
        Decoding.require(sum.getValue() == entry.getCrc());
      }
    }
  }
}
