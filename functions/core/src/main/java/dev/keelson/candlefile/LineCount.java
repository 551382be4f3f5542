package dev.keelson.candlefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Counts the lines that are not empty, eight bytes at a time. */
final class LineCount {
  private static final int WORDS = 8 * 1024;
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  private LineCount() {}

  static long of(InputStream text) throws IOException {
    byte[] bytes = new byte[WORDS * Long.BYTES];
    long[] words = new long[WORDS];
    long lines = 0;
    long before = breaks('\n' * ONES);
    int read;
    do {
      read = text.readNBytes(bytes, 0, bytes.length);
      // Padding with line feeds also ends a last line that has no break of its own.
      Arrays.fill(bytes, read, bytes.length, (byte) '\n');
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
      for (long word : words) {
        long breaks = breaks(word);
        if (breaks != 0) {
          lines += Long.bitCount(breaks & ~(breaks << Byte.SIZE | before >>> 56));
        }
        before = breaks;
      }
    } while (read == bytes.length);
    return lines;
  }

  /** Returns a word with the top bit set in each byte that is a line feed or a carriage return. */
  private static long breaks(long word) {
    return zeros(word ^ '\n' * ONES) | zeros(word ^ '\r' * ONES);
  }

  private static long zeros(long word) {
    return ~((word & LOW_BITS) + LOW_BITS | word | LOW_BITS);
  }
}
