package dev.keelson.sqlite;

import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.ScannableTable;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The table in an embedded SQLite database. Each write is on the disk when it returns. */
public final class SqliteTable implements ScannableTable, AutoCloseable {
  private static final String SCHEMA =
      """
      CREATE TABLE IF NOT EXISTS items (
        pk TEXT NOT NULL, sk TEXT NOT NULL, format INTEGER NOT NULL, version INTEGER NOT NULL,
        body TEXT NOT NULL, expires_at INTEGER, due_at INTEGER, due_group TEXT,
        PRIMARY KEY (pk, sk));
      CREATE INDEX IF NOT EXISTS due ON items (due_at) WHERE due_at IS NOT NULL;
      CREATE INDEX IF NOT EXISTS expiry ON items (expires_at) WHERE expires_at IS NOT NULL;
      """;

  // In every statement ?1 is the time in seconds, ?2 and ?3 are the key, and ?4 a version.
  private static final String LIVE = "(expires_at IS NULL OR expires_at > ?1)";
  private static final String KEY = "pk = ?2 AND sk = ?3";
  private static final String STORED = "SELECT 1 FROM items WHERE " + KEY + " AND " + LIVE;
  private static final String SET =
      " SET format = ?5, version = ?6, body = ?7, expires_at = ?8, due_at = ?9, due_group = ?10 WHERE ";
  private static final String UPSERT =
      "INSERT INTO items VALUES (?2, ?3, ?5, ?6, ?7, ?8, ?9, ?10) ON CONFLICT DO UPDATE" + SET;
  private static final String SELECT =
      "SELECT pk, sk, format, version, body, expires_at, due_at, due_group FROM items WHERE "
          + LIVE;

  private final SqliteConnection database;
  private final GroupCommit commits;

  /**
   * A second connection for reads, which sees only committed data and does not wait for a commit.
   */
  private final SqliteConnection reads;

  private SqliteTable(SqliteConnection database, SqliteConnection reads) {
    this.database = database;
    this.reads = reads;
    commits = new GroupCommit(database::inTransaction);
  }

  public static SqliteTable open(Path file, Clock clock) {
    String location = file.toUri().toString();
    return new SqliteTable(
        new SqliteConnection(location, SCHEMA, clock),
        new SqliteConnection(location, SCHEMA, clock));
  }

  /** Opens a table in a temporary file, which SQLite deletes however the process ends. */
  public static SqliteTable temporary(Clock clock) {
    SqliteConnection database = new SqliteConnection("file:", SCHEMA, clock);
    return new SqliteTable(database, database);
  }

  @Override
  public Optional<Item> get(Key key) {
    return reads
        .select(SELECT + " AND " + KEY, SqliteTable::item, key.partition(), key.sort())
        .stream()
        .findFirst();
  }

  @Override
  public boolean put(Item item, Expect expect) {
    Instant expiresAt = item.expiresAt();
    Item.Due due = item.due();
    return update(
            write(expect),
            item.key().partition(),
            item.key().sort(),
            expect.version(),
            item.format(),
            item.version(),
            item.body(),
            expiresAt == null ? null : expiresAt.getEpochSecond(),
            due == null ? null : due.at(),
            due == null ? null : due.group())
        > 0;
  }

  @Override
  public boolean delete(Key key, Expect expect) {
    return commits.write(() -> deleteIf(key, expect)) > 0;
  }

  @Override
  public List<Item> query(Range range) {
    String beyond =
        range.after() == null ? "" : range.descending() ? " AND sk < ?3" : " AND sk > ?3";
    String order = range.descending() ? " ORDER BY sk DESC" : " ORDER BY sk";
    return reads.select(
        SELECT + " AND pk = ?2" + beyond + order + " LIMIT ?4",
        SqliteTable::item,
        range.partition(),
        range.after(),
        range.limit());
  }

  @Override
  public List<DueItem> due(long time) {
    return reads.select(
        "SELECT pk, sk, due_group FROM items INDEXED BY due WHERE due_at <= ?2 AND " + LIVE,
        row -> new DueItem(new Key(row.getString(1), row.getString(2)), row.getString(3)),
        time);
  }

  /**
   * Visits all the items in one statement, which sees a consistent snapshot even while a server is
   * writing.
   */
  @Override
  public void forEach(Consumer<Item> action) {
    database.visit(SELECT, SqliteTable::item, action);
  }

  /** Frees the room of expired items, as DynamoDB does by itself. */
  public int deleteExpired() {
    return update("DELETE FROM items WHERE expires_at <= ?1");
  }

  @Override
  public void close() {
    reads.close();
    database.close();
  }

  private int update(String sql, @Nullable Object... values) {
    return commits.write(() -> database.update(sql, values));
  }

  /**
   * Deletes an item if the condition holds. The condition is queried separately, since deleting an
   * absent item changes no row and yet may count as a success.
   */
  private int deleteIf(Key key, Expect expect) {
    String question = "SELECT ?4 WHERE " + condition(expect);
    if (database
        .select(question, row -> true, key.partition(), key.sort(), expect.version())
        .isEmpty()) {
      return 0;
    }
    database.update("DELETE FROM items WHERE " + KEY, key.partition(), key.sort());
    return 1;
  }

  /**
   * Returns the SQL of a conditional write. It updates a row in place, which touches fewer pages
   * than replacing it.
   */
  private static String write(Expect expect) {
    return switch (expect.kind()) {
      case ANYTHING -> UPSERT + "1";
      case ABSENT -> UPSERT + "NOT " + LIVE;
      case VERSION -> "UPDATE items" + SET + KEY + " AND " + LIVE + " AND version = ?4";
      case NOT_NEWER -> UPSERT + "NOT " + LIVE + " OR version <= ?4";
    };
  }

  private static String condition(Expect expect) {
    return switch (expect.kind()) {
      case ANYTHING -> "1";
      case ABSENT -> "NOT EXISTS (" + STORED + ")";
      case VERSION -> "EXISTS (" + STORED + " AND version = ?4)";
      case NOT_NEWER -> "NOT EXISTS (" + STORED + " AND version > ?4)";
    };
  }

  private static Item item(ResultSet row) throws SQLException {
    Key key = new Key(row.getString(1), row.getString(2));
    int format = Item.checkFormat(key, row.getLong(3));
    return new Item(
        key,
        row.getLong(4),
        row.getString(5),
        row.getObject(6) == null ? null : Instant.ofEpochSecond(row.getLong(6)),
        row.getObject(7) == null ? null : new Item.Due(row.getLong(7), row.getString(8)),
        format);
  }
}
