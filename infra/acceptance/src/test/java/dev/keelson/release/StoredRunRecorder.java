package dev.keelson.release;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the folder of each {@link InterruptedRun} that has none, and records what the build on the
 * class path shows of it. Run it on the classes of the release.
 */
public final class StoredRunRecorder {
  /** Long enough for a dead worker's claim to end, and for a lost order to be proved lost. */
  static final int MINUTES_TO_FINISH = 8;

  private StoredRunRecorder() {}

  public static void main(String[] arguments) throws Exception {
    for (InterruptedRun run : InterruptedRun.values()) {
      if (!Files.exists(run.folder())) {
        Files.write(Release.SECOND.file(run.file()), record(run));
      }
    }
  }

  private static List<String> record(InterruptedRun run) throws Exception {
    try (StoredInstallation written = new StoredInstallation(run.exchangeType, run.folder())) {
      run.trade(written);
      written.saveServers(run.folder());
    }
    Path copy = Files.createTempDirectory("keelson-record");
    try (StoredInstallation opened = new StoredInstallation(run.exchangeType, run.folder(), copy)) {
      List<String> facts = new ArrayList<>(opened.facts("opened"));
      opened.keelson.minutes(MINUTES_TO_FINISH);
      facts.addAll(opened.facts("finished"));
      run.carryOn(opened);
      facts.addAll(opened.facts("later"));
      return facts;
    }
  }
}
