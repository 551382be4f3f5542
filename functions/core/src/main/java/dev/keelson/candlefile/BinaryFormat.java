package dev.keelson.candlefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keelson.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The binary formats of candle files. Only the command line has their libraries, and reads them as
 * a {@link CandleTable}.
 */
public enum BinaryFormat {
  FEATHER("Feather", "ARROW1|FEA1"),
  PARQUET("Parquet", "PAR1"),

  /** A zip file, told by the name of its first entry. */
  XLSX("xlsx", "(?s)PK\3\4.{26}(\\[Content_Types]\\.xml|_rels/|docProps/|xl/)");

  static final int HEAD_BYTES = 64;

  private final String title;
  private final Pattern signature;

  BinaryFormat(String title, String signature) {
    this.title = title;
    this.signature = Pattern.compile(signature);
  }

  /** Detects the format by the first bytes, whatever the file's name. */
  public static Optional<BinaryFormat> of(Source source) throws IOException {
    try (InputStream bytes = source.open()) {
      return of(new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1));
    }
  }

  static Optional<BinaryFormat> of(String head) {
    return Arrays.stream(values())
        .filter(each -> each.signature.matcher(head).lookingAt())
        .findFirst();
  }

  public String title() {
    return title;
  }

  BadInput refusal() {
    return new BadInput(
        title
            + " is a binary format that only the command line reads, and not from a pipe or a zip or gzip file; give it the file itself, or save it as CSV");
  }
}
