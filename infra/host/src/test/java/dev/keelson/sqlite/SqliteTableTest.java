package dev.keelson.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keelson.host.SimulatedClock;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.StorageException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteTableTest {
  private static final Key KEY = new Key("p", "s");
  private final SimulatedClock clock = new SimulatedClock(0);

  @Test
  void keepsItsItemsWhenReopenedAndDeletesExpiredOnes(@TempDir Path folder) {
    Path file = folder.resolve("my data?#%.db");
    try (SqliteTable table = SqliteTable.open(file, clock)) {
      table.put(Item.of(KEY, 1, "kept"), Expect.ABSENT);
      table.put(Item.of(new Key("p", "t"), 1, "old").expiringAt(0), Expect.ABSENT);
    }
    try (SqliteTable table = SqliteTable.open(file, clock)) {
      assertThat(table.deleteExpired()).isEqualTo(1);
      assertThat(table.get(KEY)).contains(Item.of(KEY, 1, "kept"));
    }
    assertThat(file).exists();
  }

  @Test
  void aWriteThatFailsLeavesNothingAndTheTableGoesOn(@TempDir Path folder) throws SQLException {
    Path file = folder.resolve("data.db");
    try (SqliteTable table = SqliteTable.open(file, clock);
        Connection other = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = other.createStatement()) {
      // FAIL keeps the row and leaves the transaction open, so only a rollback removes it.
      statement.executeUpdate(
          "CREATE TRIGGER refuse AFTER INSERT ON items WHEN NEW.body LIKE '%bad%' BEGIN SELECT RAISE(FAIL, 'no room'); END");
      assertThatThrownBy(() -> table.put(Item.of(KEY, 1, "bad"), Expect.ABSENT))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("no room");
      assertThat(table.get(KEY)).isEmpty();
      assertThat(table.put(Item.of(KEY, 1, "good"), Expect.ABSENT)).isTrue();
      assertThat(statement.executeQuery("SELECT body FROM items").getString(1))
          .isEqualTo("\"good\"");
    }
  }

  @Test
  void refusesAnItemOfANewerFormat(@TempDir Path folder) throws SQLException {
    Path file = folder.resolve("data.db");
    try (SqliteTable table = SqliteTable.open(file, clock);
        Connection newer = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = newer.createStatement()) {
      table.put(Item.of(KEY, 1, ""), Expect.ABSENT);
      statement.executeUpdate("UPDATE items SET format = 4");
      assertThatThrownBy(() -> table.get(KEY)).hasMessageContaining("upgrade");
    }
  }
}
