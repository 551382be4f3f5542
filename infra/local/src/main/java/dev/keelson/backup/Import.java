package dev.keelson.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.run.Run;
import dev.keelson.run.Runs;
import dev.keelson.run.Settings;
import dev.keelson.run.StoredRun;
import dev.keelson.secret.DataKey;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.ScannableTable;
import dev.keelson.storage.Versioned;
import dev.keelson.text.BadInput;
import dev.keelson.text.Json;
import dev.keelson.user.User;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Reads an export into a new installation. Nothing is written unless the whole file is sound. */
public final class Import {
  /**
   * The marker of an unfinished import. It allows that import to be repeated, and keeps {@code
   * serve} from starting.
   */
  public static final Key UNFINISHED = new Key("installation", "import");

  private static final String NOT_WHOLE =
      "this export is cut off or has been changed; nothing was imported";

  private final Path file;
  private final ExportFile.Header header;
  private final String checksum;

  /** How many items it wrote, and how many live runs it left stopped. */
  public record Result(long items, int stoppedRuns) {}

  /** Opens an export, and verifies its checksum. */
  public Import(Path file) throws IOException {
    this.file = file;
    MessageDigest digest = ExportFile.digest();
    try (BufferedReader lines = open()) {
      String last = requireNonNullElse(lines.readLine(), "");
      JsonNode first = Json.readOrMissing(last);
      if (!first.path("keelson_export").isInt()) {
        throw new BadInput("this is not a file from \"keelson export\"");
      }
      if (first.get("keelson_export").asInt() > Item.FORMAT) {
        throw new BadInput("this export is from a newer Keelson; upgrade this one");
      }
      for (String line = lines.readLine();
          line != null && !line.isEmpty();
          line = lines.readLine()) {
        digest.update(last.getBytes(UTF_8));
        last = line;
      }
      checksum = HexFormat.of().formatHex(digest.digest());
      if (!checksum.equals(Json.readOrMissing(last).path("sha256").asText())) {
        throw new BadInput(NOT_WHOLE);
      }
      header = Json.convert(first, ExportFile.Header.class);
    }
  }

  /** Decrypts the export's data key. Throws {@link BadInput} if the password is wrong. */
  public String dataKey(String password) {
    return header.dataKey(password);
  }

  /**
   * Writes the export's items into the table. Live runs arrive stopped, since the installation that
   * they came from may still be trading. Runs are written last, so that none starts before its
   * config and state are there.
   */
  public Result into(ScannableTable table, String dataKey, String installationKey, long now)
      throws IOException {
    if (!table.get(UNFINISHED).map(item -> item.as(String.class)).equals(Optional.of(checksum))) {
      clear(table);
      table.put(Item.of(UNFINISHED, 1, checksum), Expect.ANYTHING);
    }
    table.put(DataKey.item(dataKey, installationKey), Expect.ANYTHING);
    List<Versioned<Run>> runs = new ArrayList<>();
    long items = 0;
    try (BufferedReader lines = open()) {
      lines.readLine();
      for (String line = lines.readLine();
          line != null && line.startsWith("{\"partition\"");
          line = lines.readLine(), items++) {
        Item item = Json.read(line, ExportFile.Row.class).item();
        if (Runs.partitions().contains(item.key().partition())) {
          runs.add(new Versioned<>(StoredRun.read(item), item.version()));
        } else {
          table.put(item, Expect.ANYTHING);
        }
      }
    }
    int stopped = 0;
    for (Versioned<Run> stored : runs) {
      Run run = stored.value();
      boolean live = run.settings().mode() == Settings.Mode.LIVE;
      stopped += live && run.controls().running() ? 1 : 0;
      boolean goesOn = !live && run.controls().running();
      table.put(Runs.item(goesOn ? run : run.parked(now), stored.version()), Expect.ABSENT);
    }
    table.delete(UNFINISHED, Expect.ANYTHING);
    return new Result(items, stopped);
  }

  /**
   * Empties a new installation, and refuses one that holds data. An installation that has only been
   * logged in to counts as new, and loses its logins.
   */
  private static void clear(ScannableTable table) {
    List<Key> traces = new ArrayList<>();
    table.forEach(
        item -> {
          Key key = item.key();
          if (!key.partition().matches("log|user-names|installation|(login|tries)#.*")
              && !key.equals(new Key("users", User.ROOT_ID))) {
            throw new BadInput(
                "the installation already holds data; import into a new folder or table");
          }
          traces.add(key);
        });
    traces.forEach(key -> table.delete(key, Expect.ANYTHING));
  }

  private BufferedReader open() throws IOException {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
  }
}
