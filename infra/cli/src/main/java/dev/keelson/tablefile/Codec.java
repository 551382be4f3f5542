package dev.keelson.tablefile;

import dev.keelson.text.BadInput;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;

/** The ways in which a block of a column is compressed. None needs native code. */
enum Codec {
  NONE,
  SNAPPY,
  GZIP,
  ZSTD,
  LZ4_BLOCK,
  LZ4_FRAME;

  /** The largest block. A column of the most candles that a file may hold takes 80 MB. */
  private static final int MAX_BLOCK_BYTES = 128 << 20;

  /** Decompresses a block, which must have the size that the file states. */
  byte[] unpack(ByteBuffer block, long size) throws IOException {
    Decoding.require(size >= 0);
    if (Math.max(size, block.remaining()) > MAX_BLOCK_BYTES) {
      throw new BadInput(
          "the file is damaged, or a block of one column unpacks to more than 128 MB");
    }
    byte[] packed = new byte[block.remaining()];
    block.duplicate().get(packed);
    if (size == 0) {
      return new byte[0];
    }
    byte[] content =
        switch (this) {
          case NONE -> packed;
          case SNAPPY -> unpack(new SnappyDecompressor(), packed, (int) size);
          case ZSTD -> unpack(new ZstdDecompressor(), packed, (int) size);
          case LZ4_BLOCK -> unpack(new Lz4Decompressor(), packed, (int) size);
          case GZIP -> read(new GZIPInputStream(new ByteArrayInputStream(packed)), (int) size);
          case LZ4_FRAME -> Lz4Frame.unpack(packed, (int) size);
        };
    Decoding.require(content.length == size);
    return content;
  }

  private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] content = new byte[size];
    Decoding.require(codec.decompress(packed, 0, packed.length, content, 0, size) == size);
    return content;
  }

  /** Reads the stream to its end, which makes it verify its checksum. */
  private static byte[] read(InputStream stream, int size) throws IOException {
    try (stream) {
      return stream.readNBytes(size + 1);
    }
  }
}
