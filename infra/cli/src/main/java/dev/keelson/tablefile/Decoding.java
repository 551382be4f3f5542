package dev.keelson.tablefile;

import dev.keelson.candlefile.BinaryFormat;
import dev.keelson.text.BadInput;
import java.io.IOException;

/** A step in which a library decodes bytes that may be damaged. */
@FunctionalInterface
interface Decoding<T> {
  T run() throws IOException;

  /**
   * Runs a step, and turns any failure into {@link BadInput}. The libraries trust the lengths and
   * offsets in a file, so a damaged file can make them throw anything, or ask for an array of
   * gigabytes.
   */
  static <T> T of(BinaryFormat format, Decoding<T> step) {
    try {
      return step.run();
    } catch (BadInput e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new BadInput("the " + format.title() + " file is damaged or cut short", e);
    } catch (OutOfMemoryError e) {
      throw new BadInput(
          "the "
              + format.title()
              + " file is damaged, or needs more memory; allow more, as with JAVA_OPTS=-Xmx2g",
          e);
    }
  }

  static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("the file contradicts itself");
    }
  }
}
