package dev.keelson.candlefile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Opens a file's bytes. The reader opens them more than once. */
@FunctionalInterface
public interface Source {
  InputStream open() throws IOException;

  static Source of(byte[] bytes) {
    return () -> new ByteArrayInputStream(bytes);
  }
}
