package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.text.Encoding;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;

/** A file's text as UTF-8 without a byte-order mark, whichever Unicode encoding it has. */
final class Utf8InputStream extends InputStream {
  private final Reader text;
  private final char[] chars = new char[8192];
  private InputStream encoded = InputStream.nullInputStream();

  private Utf8InputStream(Reader text) {
    this.text = text;
  }

  static InputStream open(Source source) throws IOException {
    InputStream file = source.open();
    try {
      InputStream bytes = new BufferedInputStream(UnpackingInputStream.of(file));
      bytes.mark(Encoding.HEAD);
      Encoding encoding = Encoding.of(bytes.readNBytes(Encoding.HEAD));
      bytes.reset();
      bytes.skipNBytes(encoding.markLength());
      return encoding.charset().equals(UTF_8)
          ? bytes
          : new Utf8InputStream(new InputStreamReader(bytes, encoding.charset()));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? encoded.read() : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return hasMore() ? encoded.read(buffer, offset, length) : -1;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private boolean hasMore() throws IOException {
    if (encoded.available() == 0) {
      int count = Math.max(0, text.read(chars));
      encoded = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
    }
    return encoded.available() > 0;
  }
}
