package dev.keelson.tablefile;

import dev.keelson.candlefile.BinaryFormat;
import dev.keelson.candlefile.CandleFile;
import dev.keelson.candlefile.CandleTable;
import dev.keelson.tablefile.ColumnFile.Column;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a file's columns into rows, one batch at a time. The file is memory-mapped, so it takes no
 * heap.
 */
record ColumnTable(BinaryFormat format, Path path, Opener opener) implements CandleTable {
  private static final int MAX_COLUMNS = 10_000;

  @FunctionalInterface
  interface Opener {
    ColumnFile open(ByteBuffer bytes) throws IOException;
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    ColumnFile file = open();
    count(file);
    List<Integer> needed = CandleTable.needed(file.names());
    boolean more = visitor.row(0, needed.stream().map(file.names()::get).toList());
    long number = 0;
    for (int i = 0; more && i < file.batches(); i++) {
      int batch = i;
      long end = number + Decoding.of(format, () -> file.rows(batch));
      List<Column> columns =
          end == number ? List.of() : Decoding.of(format, () -> columns(file, batch, needed));
      while (more && number < end) {
        more = visitor.row(++number, Decoding.of(format, () -> next(columns)));
      }
    }
  }

  @Override
  public long count() throws IOException {
    return count(open());
  }

  static void checkColumns(int count) {
    if (count > MAX_COLUMNS) {
      throw new BadInput("the file is damaged, or has more than 10,000 columns");
    }
  }

  private ColumnFile open() throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      return Decoding.of(format, () -> opener.open(bytes.order(ByteOrder.LITTLE_ENDIAN)));
    }
  }

  private long count(ColumnFile file) {
    return Decoding.of(
        format,
        () -> {
          long count = 0;
          for (int batch = 0; batch < file.batches(); batch++) {
            long rows = file.rows(batch);
            Decoding.require(rows >= 0);
            if (rows > CandleFile.MAX_CANDLES - count) {
              throw new BadInput("a file may hold at most 10,000,000 candles");
            }
            count += rows;
          }
          return count;
        });
  }

  private static List<Column> columns(ColumnFile file, int batch, List<Integer> needed)
      throws IOException {
    List<Column> columns = new ArrayList<>();
    for (int column : needed) {
      columns.add(file.column(batch, column));
    }
    return columns;
  }

  private static List<String> next(List<Column> columns) throws IOException {
    List<String> cells = new ArrayList<>(columns.size());
    for (Column column : columns) {
      cells.add(column.next());
    }
    return cells;
  }
}
