package dev.keelson.serve;

import dev.keelson.backup.Import;
import dev.keelson.host.DynamoEndpoint;
import dev.keelson.secret.DataKey;
import dev.keelson.sqlite.SqliteTable;
import dev.keelson.storage.ScannableTable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An installation's table and key, opened from this machine. */
public final class Installation implements AutoCloseable {

  private final DataFolder folder;
  private final ScannableTable table;
  private final Runnable close;

  /**
   * Where an installation is.
   *
   * @param dynamodb its endpoint, or null for SQLite in the folder
   */
  public record Location(Path data, @Nullable URI dynamodb, String table) {}

  private Installation(DataFolder folder, ScannableTable table, Runnable close) {
    this.folder = folder;
    this.table = table;
    this.close = close;
  }

  /** Opens an installation, and creates it if it is not there. */
  public static Installation open(Location at, Clock clock, Map<String, String> environment)
      throws IOException {
    DataFolder folder = new DataFolder(at.data());
    if (at.dynamodb() == null) {
      SqliteTable sqlite = SqliteTable.open(folder.database(), clock);
      return new Installation(folder, sqlite, sqlite::close);
    }
    DynamoEndpoint endpoint = new DynamoEndpoint(at.dynamodb(), environment);
    ScannableTable table = endpoint.table(at.table(), clock);
    endpoint.enableExpiry(at.table());
    return new Installation(folder, table, endpoint::close);
  }

  public ScannableTable table() {
    return table;
  }

  /**
   * Returns the data key. Refuses a key file other than the one that the table's secrets were
   * sealed with.
   */
  public String dataKey() throws IOException {
    if (table.get(Import.UNFINISHED).isPresent()) {
      throw new IllegalStateException(
          "an import into this installation was interrupted; run it again");
    }
    if (table.get(DataKey.KEY).isPresent() && !Files.exists(folder.keyFile())) {
      throw wrongKey("is missing");
    }
    try {
      return DataKey.of(table, folder.key());
    } catch (IllegalStateException doesNotOpen) {
      throw wrongKey("holds another key");
    }
  }

  /** Deletes expired items from SQLite. DynamoDB deletes them by itself. */
  void deleteExpired() {
    if (table instanceof SqliteTable sqlite) {
      sqlite.deleteExpired();
    }
  }

  @Override
  public void close() {
    close.run();
  }

  private IllegalStateException wrongKey(String problem) {
    return new IllegalStateException(
        folder.keyFile()
            + " "
            + problem
            + "; put back the key that this installation's secrets were stored with");
  }
}
