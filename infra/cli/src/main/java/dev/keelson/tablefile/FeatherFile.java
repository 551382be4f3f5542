package dev.keelson.tablefile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;

/**
 * Feather 2, which is Arrow's file format. Arrow's own classes decode the metadata. Its vectors are
 * not used, since they need the JVM to be started with {@code --add-opens}.
 */
final class FeatherFile implements ColumnFile {
  private static final String MAGIC = "ARROW1";
  private static final int CONTINUATION = -1;
  private static final long NOT_COMPRESSED = -1;

  private final ByteBuffer file;
  private final Footer footer;
  private final int batches;
  private final List<Field> fields;
  private final List<String> names;

  FeatherFile(ByteBuffer file) throws IOException {
    if (!Cells.text(file, 0, MAGIC.length()).equals(MAGIC)) {
      throw new BadInput("this is Feather's first version; load it with pandas, and save it again");
    }
    int end = file.limit() - MAGIC.length();
    Decoding.require(Cells.text(file, end, MAGIC.length()).equals(MAGIC));
    int length = file.getInt(end - Integer.BYTES);
    this.file = file;
    footer = Footer.getRootAsFooter(file.slice(end - Integer.BYTES - length, length));
    batches = footer.recordBatchesLength();
    Schema schema = footer.schema();
    Decoding.require(schema.endianness() == Endianness.Little && batches <= length);
    ColumnTable.checkColumns(schema.fieldsLength());
    fields = IntStream.range(0, schema.fieldsLength()).mapToObj(schema::fields).toList();
    names = fields.stream().map(field -> requireNonNullElse(field.name(), "")).toList();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public int batches() {
    return batches;
  }

  @Override
  public long rows(int batch) {
    return header(footer.recordBatches(batch)).length();
  }

  @Override
  public Column column(int batch, int column) throws IOException {
    Block block = footer.recordBatches(batch);
    RecordBatch header = header(block);
    BufferCount before = new BufferCount(header);
    for (Field field : fields.subList(0, column)) {
      before.add(field);
    }
    return ArrowColumns.of(
        fields.get(column), index -> buffer(block, header, before.buffers + index));
  }

  private RecordBatch header(Block block) {
    int at = Math.toIntExact(block.offset());
    int prefix = file.getInt(at) == CONTINUATION ? 2 * Integer.BYTES : Integer.BYTES;
    Message message =
        Message.getRootAsMessage(file.slice(at + prefix, block.metaDataLength() - prefix));
    return (RecordBatch) message.header(new RecordBatch());
  }

  /** Returns a buffer's content. A compressed buffer starts with its uncompressed size. */
  private ByteBuffer buffer(Block block, RecordBatch header, int index) throws IOException {
    Decoding.require(index < header.buffersLength());
    Buffer place = header.buffers(index);
    ByteBuffer stored =
        file.slice(
                Math.toIntExact(block.offset() + block.metaDataLength() + place.offset()),
                Math.toIntExact(place.length()))
            .order(LITTLE_ENDIAN);
    if (header.compression() == null || !stored.hasRemaining()) {
      return stored;
    }
    long size = stored.getLong();
    Codec codec =
        header.compression().codec() == CompressionType.ZSTD ? Codec.ZSTD : Codec.LZ4_FRAME;
    return (size == NOT_COMPRESSED ? stored.slice() : ByteBuffer.wrap(codec.unpack(stored, size)))
        .order(LITTLE_ENDIAN);
  }

  /**
   * Counts the buffers before a column. A batch lists the buffers of all its columns in one list,
   * and their number depends on each column's type.
   */
  private static final class BufferCount {
    private final RecordBatch header;
    private int buffers;
    private int nodes;
    private int views;

    BufferCount(RecordBatch header) {
      this.header = header;
    }

    void add(Field field) {
      ColumnTable.checkColumns(++nodes);
      if (field.dictionary() != null) {
        buffers += 2;
        return;
      }
      buffers +=
          switch (field.typeType()) {
            case Type.Null, Type.RunEndEncoded -> 0;
            case Type.Struct_, Type.FixedSizeList -> 1;
            case Type.Union -> ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 2 : 1;
            case Type.Utf8,
                Type.LargeUtf8,
                Type.Binary,
                Type.LargeBinary,
                Type.ListView,
                Type.LargeListView ->
                3;
            case Type.Utf8View, Type.BinaryView ->
                2 + Math.toIntExact(header.variadicBufferCounts(views++));
            default -> 2;
          };
      for (int i = 0; i < field.childrenLength(); i++) {
        add(field.children(i));
      }
    }
  }
}
