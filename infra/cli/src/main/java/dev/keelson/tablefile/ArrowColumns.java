package dev.keelson.tablefile;

import dev.keelson.tablefile.ColumnFile.Column;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** Reads values as Arrow's columnar format lays them out. */
final class ArrowColumns {
  private static final List<TimeUnit> UNITS =
      List.of(TimeUnit.SECONDS, TimeUnit.MILLISECONDS, TimeUnit.MICROSECONDS, TimeUnit.NANOSECONDS);
  private static final int VIEW_BYTES = 16;
  private static final int MAX_INLINE_BYTES = 12;

  /** A column's buffers, unpacked. The first has a bit for each value that is not null. */
  @FunctionalInterface
  interface Buffers {
    ByteBuffer get(int index) throws IOException;
  }

  @FunctionalInterface
  private interface CellReader {
    String at(int row) throws IOException;
  }

  private ArrowColumns() {}

  static Column of(Field field, Buffers buffers) throws IOException {
    if (field.dictionary() != null) {
      return Column.EMPTY;
    }
    return switch (field.typeType()) {
      case Type.Int -> column(buffers, integers((Int) field.type(new Int()), buffers.get(1)));
      case Type.FloatingPoint ->
          column(buffers, floats((FloatingPoint) field.type(new FloatingPoint()), buffers.get(1)));
      case Type.Decimal ->
          column(buffers, decimals((Decimal) field.type(new Decimal()), buffers.get(1)));
      case Type.Timestamp ->
          column(buffers, timestamps((Timestamp) field.type(new Timestamp()), buffers.get(1)));
      case Type.Date -> column(buffers, dates((Date) field.type(new Date()), buffers.get(1)));
      case Type.Time -> column(buffers, clocks((Time) field.type(new Time()), buffers.get(1)));
      case Type.Utf8 -> column(buffers, strings(Integer.SIZE, buffers.get(1), buffers.get(2)));
      case Type.LargeUtf8 -> column(buffers, strings(Long.SIZE, buffers.get(1), buffers.get(2)));
      case Type.Utf8View -> column(buffers, views(buffers));
      default -> Column.EMPTY;
    };
  }

  private static Column column(Buffers buffers, CellReader values) throws IOException {
    ByteBuffer present = buffers.get(0);
    PrimitiveIterator.OfInt rows = IntStream.range(0, Integer.MAX_VALUE).iterator();
    return () -> {
      int row = rows.nextInt();
      return present.limit() == 0 || (present.get(row / 8) >> (row % 8) & 1) == 1
          ? values.at(row)
          : "";
    };
  }

  private static CellReader integers(Int type, ByteBuffer data) {
    int bits = type.bitWidth();
    long mask = type.isSigned() ? -1 : -1L >>> (Long.SIZE - bits);
    return row -> Long.toString(integer(data, bits, row) & mask);
  }

  private static CellReader floats(FloatingPoint type, ByteBuffer data) {
    return switch (type.precision()) {
      case Precision.DOUBLE -> row -> Cells.number(data.getDouble(Double.BYTES * row));
      case Precision.SINGLE -> row -> Cells.number(data.getFloat(Float.BYTES * row));
      default -> row -> "";
    };
  }

  private static CellReader decimals(Decimal type, ByteBuffer data) throws IOException {
    int width = type.bitWidth() / Byte.SIZE;
    Decoding.require(width <= 32);
    return row -> {
      byte[] bigEndian = new byte[width];
      for (int i = 0; i < width; i++) {
        bigEndian[width - 1 - i] = data.get(width * row + i);
      }
      return Cells.decimal(new BigInteger(bigEndian), type.scale());
    };
  }

  private static CellReader timestamps(Timestamp type, ByteBuffer data) {
    TimeUnit unit = UNITS.get(type.unit());
    boolean utc = type.timezone() != null && !type.timezone().isEmpty();
    return row -> Cells.timestamp(integer(data, Long.SIZE, row), unit, utc);
  }

  private static CellReader dates(Date type, ByteBuffer data) {
    return type.unit() == DateUnit.DAY
        ? row -> Cells.date(data.getInt(Integer.BYTES * row))
        : row -> Cells.timestamp(integer(data, Long.SIZE, row), TimeUnit.MILLISECONDS, false);
  }

  private static CellReader clocks(Time type, ByteBuffer data) {
    return row -> Cells.clock(integer(data, type.bitWidth(), row), UNITS.get(type.unit()));
  }

  private static CellReader strings(int bits, ByteBuffer offsets, ByteBuffer data) {
    return row -> {
      int start = Math.toIntExact(integer(offsets, bits, row));
      return Cells.text(data, start, Math.toIntExact(integer(offsets, bits, row + 1)) - start);
    };
  }

  /**
   * Reads string views. A view is a length, followed by a short text itself or the position of a
   * longer one.
   */
  private static CellReader views(Buffers buffers) throws IOException {
    ByteBuffer views = buffers.get(1);
    Map<Integer, ByteBuffer> texts = new HashMap<>();
    return row -> {
      int at = VIEW_BYTES * row;
      int length = views.getInt(at);
      if (length <= MAX_INLINE_BYTES) {
        return Cells.text(views, at + 4, length);
      }
      int index = views.getInt(at + 8);
      ByteBuffer text = texts.get(index);
      if (text == null) {
        text = buffers.get(2 + index);
        texts.put(index, text);
      }
      return Cells.text(text, views.getInt(at + 12), length);
    };
  }

  private static long integer(ByteBuffer data, int bits, int row) {
    return switch (bits) {
      case Byte.SIZE -> data.get(row);
      case Short.SIZE -> data.getShort(Short.BYTES * row);
      case Integer.SIZE -> data.getInt(Integer.BYTES * row);
      default -> data.getLong(Long.BYTES * row);
    };
  }
}
