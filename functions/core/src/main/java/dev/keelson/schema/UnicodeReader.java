package dev.keelson.schema;

import dev.keelson.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/** Decodes a stream in any Unicode encoding, and names the place of the first byte that is not. */
final class UnicodeReader extends Reader {
  /** What the decoder puts for a faulty byte. Valid text has it only after a high surrogate. */
  private static final char FAULTY = Character.MAX_LOW_SURROGATE;

  private final Reader decoded;
  private final Charset charset;
  private int line = 1;
  private int column = 1;
  private char previous;

  private UnicodeReader(InputStream bytes, Charset charset) {
    this.charset = charset;
    decoded =
        new InputStreamReader(
            bytes,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(FAULTY)));
  }

  static Reader of(InputStream bytes) throws IOException {
    byte[] head = bytes.readNBytes(Encoding.HEAD);
    Encoding encoding = Encoding.of(head);
    PushbackInputStream body = new PushbackInputStream(bytes, Encoding.HEAD);
    body.unread(head, encoding.markLength(), head.length - encoding.markLength());
    return new UnicodeReader(body, encoding.charset());
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = decoded.read(buffer, offset, length);
    for (int i = offset; i < offset + count; i++) {
      if (buffer[i] == FAULTY && !Character.isHighSurrogate(previous)) {
        throw Documents.notUnicode(charset, line, column);
      }
      previous = buffer[i];
      line += previous == '\n' ? 1 : 0;
      column = previous == '\n' ? 1 : column + 1;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }
}
