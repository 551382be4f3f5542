package dev.keelson.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * The Unicode encoding of a file, told from its first bytes.
 *
 * @param markLength the bytes that its byte-order mark takes
 */
public record Encoding(Charset charset, int markLength) {
  /** How many bytes {@link #of} looks at. */
  public static final int HEAD = 4;

  /**
   * Detects the encoding by the byte-order mark, or else by the zero bytes around a first ASCII
   * character.
   */
  public static Encoding of(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(HEAD, bytes.length));
    if (head.startsWith("efbbbf")) {
      return new Encoding(UTF_8, 3);
    }
    if (head.matches("(fffe|..00)0000")) {
      return new Encoding(Charset.forName("UTF-32LE"), head.startsWith("fffe") ? 4 : 0);
    }
    if (head.matches("0000(feff|00..)")) {
      return new Encoding(Charset.forName("UTF-32BE"), head.endsWith("feff") ? 4 : 0);
    }
    if (head.matches("(fffe|..00).*")) {
      return new Encoding(StandardCharsets.UTF_16LE, head.startsWith("fffe") ? 2 : 0);
    }
    if (head.matches("(feff|00..).*")) {
      return new Encoding(StandardCharsets.UTF_16BE, head.startsWith("feff") ? 2 : 0);
    }
    return new Encoding(UTF_8, 0);
  }
}
