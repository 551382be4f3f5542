package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.text.BadInput;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Reads the content of a plain or gzip file, or of a zip file's entry. It refuses content that is
 * too large, or looks like a decompression bomb.
 */
final class UnpackingInputStream extends InputStream {
  static final int BUFFER = 64 * 1024;

  /**
   * The highest compression ratio that is accepted. Candles pack to about a fifth, and even an idle
   * market's indented JSON stays well below this ratio.
   */
  private static final int MAX_RATIO = 200;

  private static final long UNCHECKED_BYTES = 4 << 20;
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "PK\3\4|\u0089HDF|%PDF|Rar!|BZh[1-9]|7z\u00BC\u00AF|\u00FD7zXZ|\u00D0\u00CF\u0011|\\(\u00B5/\u00FD");

  private final CountingInputStream file;
  private final InputStream content;
  private long given;

  UnpackingInputStream(CountingInputStream file, InputStream content) {
    this.file = file;
    this.content = content;
  }

  /** Opens plain or gzip content. The first bytes decide which, whatever the file's name. */
  static InputStream of(InputStream bytes) throws IOException {
    CountingInputStream file = new CountingInputStream(bytes);
    InputStream head = new BufferedInputStream(file, BUFFER);
    if (!signature(head).startsWith("\u001F\u008B")) {
      return new UnpackingInputStream(file, requireText(head));
    }
    try {
      return requireText(
          new BufferedInputStream(
              new UnpackingInputStream(file, new GZIPInputStream(head, BUFFER))));
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = content.read(buffer, offset, length);
      given += Math.max(count, 0);
      checkSize(given, file.count());
      return count;
    } catch (ZipException | EOFException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  static void checkSize(long unpacked, long packed) {
    if (unpacked > CandleFile.MAX_BYTES) {
      throw new BadInput("a candle file may be at most 1 GB, unpacked");
    }
    if (unpacked > UNCHECKED_BYTES && unpacked > MAX_RATIO * packed) {
      throw new BadInput(
          "it unpacks to over %d times its size, which candles never do".formatted(MAX_RATIO));
    }
  }

  static BadInput damaged(Exception cause) {
    return new BadInput(
        "the packed file is damaged, cut short or encrypted: "
            + requireNonNullElse(cause.getMessage(), "it ends too early"),
        cause);
  }

  private static InputStream requireText(InputStream bytes) throws IOException {
    String signature = signature(bytes);
    Optional<BinaryFormat> format = BinaryFormat.of(signature);
    if (format.isPresent()) {
      throw format.get().refusal();
    }
    if (OTHER_FORMAT.matcher(signature).lookingAt()) {
      throw new BadInput(
          "this is a binary format that is not read; the formats are CSV and JSON, plain or in a zip or gzip file, and on the command line Feather, Parquet and xlsx");
    }
    return bytes;
  }

  private static String signature(InputStream bytes) throws IOException {
    bytes.mark(BinaryFormat.HEAD_BYTES);
    String signature = new String(bytes.readNBytes(BinaryFormat.HEAD_BYTES), ISO_8859_1);
    bytes.reset();
    return signature;
  }
}
