package dev.keelson.tablefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * Reads a Parquet file. Parquet's own classes decode the metadata and the values, but its file
 * reader is not used, since that needs Hadoop.
 */
final class ParquetFile implements ColumnFile {
  private static final String MAGIC = "PAR1";

  /** A column that is not nested, and its place among all the columns that hold values. */
  private record Flat(SchemaElement field, int chunk) {}

  private final ByteBuffer file;
  private final FileMetaData footer;
  private final List<Flat> columns = new ArrayList<>();

  ParquetFile(ByteBuffer file) throws IOException {
    int end = file.limit() - MAGIC.length();
    Decoding.require(Cells.text(file, end, MAGIC.length()).equals(MAGIC));
    int length = file.getInt(end - Integer.BYTES);
    this.file = file;
    footer =
        Util.readFileMetaData(
            ByteBufferInputStream.wrap(file.slice(end - Integer.BYTES - length, length)));
    ColumnTable.checkColumns(footer.getSchemaSize());
    Iterator<SchemaElement> schema = footer.getSchemaIterator();
    int chunk = 0;
    for (int left = schema.next().getNum_children(); left > 0; left--) {
      SchemaElement field = schema.next();
      if (field.getNum_children() == 0
          && field.getRepetition_type() != FieldRepetitionType.REPEATED) {
        columns.add(new Flat(field, chunk));
      }
      chunk += leaves(field, schema);
    }
  }

  @Override
  public List<String> names() {
    return columns.stream().map(column -> column.field().getName()).toList();
  }

  @Override
  public int batches() {
    return footer.getRow_groupsSize();
  }

  @Override
  public long rows(int batch) {
    return footer.getRow_groups().get(batch).getNum_rows();
  }

  @Override
  public Column column(int batch, int column) throws IOException {
    Flat flat = columns.get(column);
    ColumnChunk chunk = footer.getRow_groups().get(batch).getColumns().get(flat.chunk());
    Decoding.require(chunk.getMeta_data().getNum_values() == rows(batch));
    return ParquetColumns.of(flat.field(), new ParquetPages(file, chunk.getMeta_data()));
  }

  /**
   * Counts the leaf columns of a field, and consumes its children. The schema is a tree, listed
   * depth first.
   */
  private static int leaves(SchemaElement field, Iterator<SchemaElement> schema) {
    int leaves = field.getNum_children() == 0 ? 1 : 0;
    for (int i = 0; i < field.getNum_children(); i++) {
      leaves += leaves(schema.next(), schema);
    }
    return leaves;
  }
}
