package dev.keelson.release;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the facts of the build on the class path into a folder, for a new release. The arguments
 * are the folder and then, optionally, the names of the only files to write.
 */
public final class Recorder {
  private Recorder() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    List<String> only = List.of(arguments).subList(1, arguments.length);
    for (Surface surface : Surface.ALL) {
      if (only.isEmpty() || only.contains(surface.file())) {
        Files.write(
            folder.resolve(surface.file()),
            surface.facts(Files.createTempDirectory("keelson-record")));
      }
    }
    if (only.isEmpty() || only.contains(RecordedBacktests.FILE)) {
      Files.write(folder.resolve(RecordedBacktests.FILE), RecordedBacktests.record());
    }
    if (only.isEmpty() || only.contains(Signatures.FILE)) {
      Files.write(folder.resolve(Signatures.FILE), Signatures.of(PromisedTypes.names()));
    }
  }
}
