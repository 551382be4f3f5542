package dev.keelson.tablefile;

import dev.keelson.tablefile.ColumnFile.Column;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** Reads a Parquet column's values by what its schema says that they mean. */
final class ParquetColumns {
  private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;
  private static final int MAX_DECIMAL_BYTES = 32;

  private ParquetColumns() {}

  static Column of(SchemaElement field, PageReader pages) {
    int present = field.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
    String stored = field.getType().name();
    PrimitiveType type =
        new PrimitiveType(
            present == 1 ? Repetition.OPTIONAL : Repetition.REQUIRED,
            stored.equals("BYTE_ARRAY")
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(stored),
            field.getType_length(),
            field.getName());
    ColumnReader reader =
        new ColumnReaderImpl(
            new ColumnDescriptor(new String[] {field.getName()}, type, 0, present),
            pages,
            new PrimitiveConverter() {},
            null);
    Function<ColumnReader, String> value = value(field);
    return () -> {
      String cell = reader.getCurrentDefinitionLevel() == present ? value.apply(reader) : "";
      reader.consume();
      return cell;
    };
  }

  private static Function<ColumnReader, String> value(SchemaElement field) {
    LongFunction<String> whole = whole(field);
    boolean decimal = field.getConverted_type() == ConvertedType.DECIMAL;
    boolean unsigned = field.getConverted_type() == ConvertedType.UINT_32;
    return switch (field.getType()) {
      case DOUBLE -> reader -> Cells.number(reader.getDouble());
      case FLOAT -> reader -> Cells.number(reader.getFloat());
      case INT32 ->
          reader ->
              whole.apply(
                  unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> reader -> whole.apply(reader.getLong());
      case INT96 -> reader -> sparkTimestamp(reader.getBinary().toByteBuffer());
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          decimal
              ? reader -> decimal(reader.getBinary().getBytes(), field.getScale())
              : reader -> text(reader.getBinary().toByteBuffer());
      case BOOLEAN -> reader -> "";
    };
  }

  /**
   * Returns the formatter of an integer column, by its logical type. Older writers give only the
   * converted type, which cannot say that a time has no zone.
   */
  private static LongFunction<String> whole(SchemaElement field) {
    LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
    if (logical.isSetTIMESTAMP()) {
      TimestampType type = logical.getTIMESTAMP();
      return count -> Cells.timestamp(count, unit(type.getUnit()), type.isIsAdjustedToUTC());
    }
    if (logical.isSetTIME()) {
      return count -> Cells.clock(count, unit(logical.getTIME().getUnit()));
    }
    if (!field.isSetConverted_type()) {
      return Long::toString;
    }
    return switch (field.getConverted_type()) {
      case DATE -> days -> Cells.date((int) days);
      case DECIMAL -> unscaled -> Cells.decimal(BigInteger.valueOf(unscaled), field.getScale());
      case TIMESTAMP_MILLIS -> count -> Cells.timestamp(count, TimeUnit.MILLISECONDS, true);
      case TIMESTAMP_MICROS -> count -> Cells.timestamp(count, TimeUnit.MICROSECONDS, true);
      case TIME_MILLIS -> count -> Cells.clock(count, TimeUnit.MILLISECONDS);
      case TIME_MICROS -> count -> Cells.clock(count, TimeUnit.MICROSECONDS);
      default -> Long::toString;
    };
  }

  private static TimeUnit unit(org.apache.parquet.format.TimeUnit unit) {
    return unit.isSetMILLIS()
        ? TimeUnit.MILLISECONDS
        : unit.isSetMICROS() ? TimeUnit.MICROSECONDS : TimeUnit.NANOSECONDS;
  }

  /**
   * Formats an INT96 timestamp, which is the nanoseconds of the day in UTC followed by the Julian
   * day.
   */
  private static String sparkTimestamp(ByteBuffer bytes) {
    long ofDay = TimeUnit.NANOSECONDS.toMillis(bytes.order(ByteOrder.LITTLE_ENDIAN).getLong());
    long day = TimeUnit.DAYS.toMillis((long) bytes.getInt() - JULIAN_DAY_OF_EPOCH);
    return Cells.timestamp(day + ofDay, TimeUnit.MILLISECONDS, true);
  }

  private static String decimal(byte[] unscaled, int scale) {
    return unscaled.length > MAX_DECIMAL_BYTES
        ? ""
        : Cells.decimal(new BigInteger(unscaled), scale);
  }

  private static String text(ByteBuffer bytes) {
    return Cells.text(bytes, bytes.position(), bytes.remaining());
  }
}
