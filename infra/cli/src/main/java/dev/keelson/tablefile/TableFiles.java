package dev.keelson.tablefile;

import dev.keelson.candlefile.BinaryFormat;
import dev.keelson.candlefile.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Opens Feather, Parquet and xlsx files. A format's library is loaded when the first such file is
 * read.
 */
public final class TableFiles {
  private TableFiles() {}

  /** Returns the file as one part, or a part for each of a workbook's sheets that holds candles. */
  public static List<Part> parts(String name, Path file, BinaryFormat format) throws IOException {
    return switch (format) {
      case FEATHER -> List.of(Part.of(name, new ColumnTable(format, file, FeatherFile::new)));
      case PARQUET -> List.of(Part.of(name, new ColumnTable(format, file, ParquetFile::new)));
      case XLSX -> Workbook.parts(name, file);
    };
  }
}
