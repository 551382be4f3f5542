package dev.keelson.tablefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Unpacks LZ4's frame format, without its optional checksums. Arrow's blocks refer back into the
 * blocks before them, which aircompressor cannot follow. Commons Compress can, and takes 40 seconds
 * over a year of minute candles.
 */
final class Lz4Frame {
  private static final int MAGIC = 0x184D2204;
  private static final int HAS_CONTENT_SIZE = 0x08;
  private static final int HAS_BLOCK_CHECKSUMS = 0x10;
  private static final int LEAST_MATCH = 4;

  private final ByteBuffer packed;
  private final byte[] content;
  private int length;

  private Lz4Frame(byte[] packed, int size) {
    this.packed = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    content = new byte[size];
  }

  static byte[] unpack(byte[] packed, int size) throws IOException {
    return new Lz4Frame(packed, size).frame();
  }

  private byte[] frame() throws IOException {
    Decoding.require(packed.getInt() == MAGIC);
    int flags = packed.get();
    // The largest size of a block, perhaps the content's size, and the header's checksum.
    skip(1 + ((flags & HAS_CONTENT_SIZE) == 0 ? 0 : Long.BYTES) + 1);
    for (int size = packed.getInt(); size != 0; size = packed.getInt()) {
      // The highest bit marks a block that is stored as it is.
      if (size < 0) {
        literals(size & Integer.MAX_VALUE);
      } else {
        block(Math.addExact(packed.position(), size));
      }
      skip((flags & HAS_BLOCK_CHECKSUMS) == 0 ? 0 : Integer.BYTES);
    }
    Decoding.require(length == content.length);
    return content;
  }

  /** Decodes a block, in which literals and matches alternate, ending with literals. */
  private void block(int end) throws IOException {
    while (packed.position() < end) {
      int token = Byte.toUnsignedInt(packed.get());
      literals(count(token >> 4));
      if (packed.position() < end) {
        int distance = Short.toUnsignedInt(packed.getShort());
        match(distance, LEAST_MATCH + count(token & 15));
      }
    }
    Decoding.require(packed.position() == end);
  }

  private void literals(int count) {
    packed.get(content, length, count);
    length += count;
  }

  /** Copies a match byte by byte, since it may overlap its own output. */
  private void match(int distance, int count) throws IOException {
    Decoding.require(distance > 0 && distance <= length && count <= content.length - length);
    for (int i = length; i < length + count; i++) {
      content[i] = content[i - distance];
    }
    length += count;
  }

  /** Reads a length. A value of 15 continues in further bytes, for as long as those are 255. */
  private int count(int first) throws IOException {
    int count = first;
    boolean more = first == 15;
    while (more) {
      int next = Byte.toUnsignedInt(packed.get());
      count += next;
      Decoding.require(count <= content.length);
      more = next == 255;
    }
    return count;
  }

  private void skip(int bytes) {
    packed.position(packed.position() + bytes);
  }
}
