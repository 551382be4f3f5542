package dev.keelson.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.keelson.secret.DataKey;
import dev.keelson.storage.ScannableTable;
import dev.keelson.text.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Writes a whole installation to one file. */
public final class Export {
  private final Writer out;
  private final MessageDigest digest = ExportFile.digest();
  private long items;

  private Export(Writer out) {
    this.out = out;
  }

  /**
   * Writes the export, and returns the number of items. The file appears only once it is complete,
   * and only its owner can read it.
   */
  public static long to(Path file, ScannableTable table, String dataKey, String password, long now)
      throws IOException {
    Path partial =
        Files.createTempFile(
            requireNonNull(file.toAbsolutePath().getParent()), "export", ".partial");
    try {
      long items;
      try (Writer out =
          Files.newBufferedWriter(partial, StandardOpenOption.WRITE, StandardOpenOption.DSYNC)) {
        items =
            new Export(new BufferedWriter(out, 1 << 20))
                .write(table, ExportFile.Header.of(dataKey, password, now));
      }
      Files.move(partial, file);
      return items;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private long write(ScannableTable table, ExportFile.Header header) throws IOException {
    line(header);
    table.forEach(
        item -> {
          if (!item.key().equals(DataKey.KEY)) {
            line(ExportFile.Row.of(item));
            items++;
          }
        });
    line(new ExportFile.Footer(items, HexFormat.of().formatHex(digest.digest())));
    out.flush();
    return items;
  }

  private void line(Object value) {
    String line = Json.write(value);
    digest.update(line.getBytes(UTF_8));
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
