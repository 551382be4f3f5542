package dev.keelson.sqlite;

import dev.keelson.storage.StorageException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/**
 * One connection to SQLite. Calls and transactions on it run one at a time, so no read sees an
 * uncommitted write. In each statement ?1 is the current time in seconds, and the given values
 * follow from ?2.
 */
final class SqliteConnection implements AutoCloseable {
  private static final int CACHE_KILOBYTES = 64 << 10;

  private final Connection connection;
  private final Clock clock;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  SqliteConnection(String location, String schema, Clock clock) {
    this.clock = clock;
    SQLiteConfig settings = new SQLiteConfig();
    settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
    settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    settings.setCacheSize(-CACHE_KILOBYTES);
    settings.setGetGeneratedKeys(false);
    try {
      connection = settings.createConnection("jdbc:sqlite:" + location);
      try (Statement statement = connection.createStatement()) {
        statement.executeUpdate(schema);
      }
    } catch (SQLException e) {
      throw new StorageException("cannot open the SQLite database " + location, e);
    }
  }

  <T> List<T> select(String sql, RowReader<T> reader, @Nullable Object... values) {
    List<T> found = new ArrayList<>();
    visit(sql, reader, found::add, values);
    return found;
  }

  synchronized <T> void visit(
      String sql, RowReader<T> reader, Consumer<T> action, @Nullable Object... values) {
    try (ResultSet rows = prepare(sql, values).executeQuery()) {
      while (rows.next()) {
        action.accept(reader.read(rows));
      }
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  /** Runs a statement, and returns the number of rows that changed. */
  synchronized int update(String sql, @Nullable Object... values) {
    try {
      return prepare(sql, values).executeUpdate();
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  /** Runs the work in a transaction, which is on the disk when this returns. */
  synchronized void inTransaction(Runnable work) {
    try {
      control("BEGIN IMMEDIATE");
      work.run();
      control("COMMIT");
    } catch (RuntimeException | Error failure) {
      try {
        control("ROLLBACK");
      } catch (StorageException alreadyOver) {
        // After some errors, such as a full disk, SQLite has rolled back by itself.
        failure.addSuppressed(alreadyOver);
      }
      throw failure;
    }
  }

  @Override
  public synchronized void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new StorageException("SQLite", e);
    }
  }

  private void control(String sql) {
    try {
      statement(sql).executeUpdate();
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  /**
   * Drops a failed statement from the cache, and returns the exception to throw. The driver closes
   * a statement that fails, as on a full disk.
   */
  private StorageException failure(String sql, SQLException cause) {
    statements.remove(sql);
    return new StorageException("SQLite", cause);
  }

  private PreparedStatement prepare(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = statement(sql);
    statement.setLong(1, clock.instant().getEpochSecond());
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 2, values[i]);
    }
    return statement;
  }

  private PreparedStatement statement(String sql) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }
}
