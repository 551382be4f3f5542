package dev.keelson.tablefile;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, unpacked one at a time. */
final class ParquetPages implements PageReader {
  private record RawPage(PageHeader header, ByteBuffer body) {}

  private final ByteBufferInputStream pages;
  private final Codec codec;
  private final long values;
  private @Nullable DictionaryPage dictionary;
  private @Nullable RawPage first;

  ParquetPages(ByteBuffer file, ColumnMetaData chunk) throws IOException {
    long dictionaryAt = chunk.getDictionary_page_offset();
    int start =
        Math.toIntExact(
            dictionaryAt > 0
                ? Math.min(dictionaryAt, chunk.getData_page_offset())
                : chunk.getData_page_offset());
    pages =
        ByteBufferInputStream.wrap(
            file.slice(start, Math.toIntExact(chunk.getTotal_compressed_size())));
    values = chunk.getNum_values();
    codec =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED -> Codec.NONE;
          case SNAPPY -> Codec.SNAPPY;
          case GZIP -> Codec.GZIP;
          case ZSTD -> Codec.ZSTD;
          case LZ4, LZ4_RAW -> Codec.LZ4_BLOCK;
          case BROTLI, LZO ->
              throw new BadInput(
                  "the Parquet file is compressed with "
                      + chunk.getCodec()
                      + "; save it with snappy, zstd, gzip or lz4");
        };
    RawPage page = next();
    if (page.header().getType() == PageType.DICTIONARY_PAGE) {
      DictionaryPageHeader header = page.header().getDictionary_page_header();
      Decoding.require(header.getNum_values() <= page.header().getUncompressed_page_size());
      dictionary =
          new DictionaryPage(content(page), header.getNum_values(), encoding(header.getEncoding()));
    } else {
      first = page;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return values;
  }

  @Override
  public DataPage readPage() {
    try {
      RawPage page = first == null ? next() : first;
      first = null;
      return page.header().getType() == PageType.DATA_PAGE_V2
          ? secondVersion(page)
          : firstVersion(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RawPage next() throws IOException {
    PageHeader header = Util.readPageHeader(pages);
    ByteBuffer body = pages.slice(header.getCompressed_page_size()).slice();
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(body.duplicate());
      Decoding.require((int) sum.getValue() == header.getCrc());
    }
    return new RawPage(header, body);
  }

  private DataPage firstVersion(RawPage page) throws IOException {
    DataPageHeader header = page.header().getData_page_header();
    return new DataPageV1(
        content(page),
        header.getNum_values(),
        page.header().getUncompressed_page_size(),
        null,
        encoding(header.getRepetition_level_encoding()),
        encoding(header.getDefinition_level_encoding()),
        encoding(header.getEncoding()));
  }

  /** Reads a page of version 2, whose levels come first and are never compressed. */
  private DataPage secondVersion(RawPage page) throws IOException {
    DataPageHeaderV2 header = page.header().getData_page_header_v2();
    int repetition = header.getRepetition_levels_byte_length();
    int levels = repetition + header.getDefinition_levels_byte_length();
    ByteBuffer body = page.body();
    byte[] data =
        (header.isIs_compressed() ? codec : Codec.NONE)
            .unpack(
                body.slice(levels, body.limit() - levels),
                (long) page.header().getUncompressed_page_size() - levels);
    return DataPageV2.uncompressed(
        header.getNum_rows(),
        header.getNum_nulls(),
        header.getNum_values(),
        BytesInput.from(body.slice(0, repetition)),
        BytesInput.from(body.slice(repetition, levels - repetition)),
        encoding(header.getEncoding()),
        BytesInput.from(data),
        null);
  }

  private BytesInput content(RawPage page) throws IOException {
    return BytesInput.from(codec.unpack(page.body(), page.header().getUncompressed_page_size()));
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding written) {
    return Encoding.valueOf(written.name());
  }
}
