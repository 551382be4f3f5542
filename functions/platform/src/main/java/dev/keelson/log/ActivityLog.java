package dev.keelson.log;

import dev.keelson.ledger.RunId;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Page;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who changed what, and the engine's warnings. Entries are kept for 400 days. */
@Singleton
public final class ActivityLog {
  public static final String PARTITION = "log";

  private static final Logger LOG = LoggerFactory.getLogger(ActivityLog.class);
  private static final long LIFE = 400 * Times.DAY;
  private static final int MAX_LENGTH = 1000;

  /**
   * One line of the log. It has a user for a change that a person made, and a run for an entry of
   * the engine's.
   */
  public record Entry(
      String time, String level, @Nullable String user, @Nullable RunId runId, String message) {}

  private final Table table;
  private final Clock clock;

  /** Keeps the entries that one process makes within a millisecond in order. */
  private final AtomicLong count = new AtomicLong();

  public ActivityLog(Table table, Clock clock) {
    this.table = table;
    this.clock = clock;
  }

  public void change(String user, String message) {
    add("info", user, null, message);
  }

  public void info(RunId run, String message) {
    add("info", null, run, message);
  }

  public void warning(@Nullable RunId run, String message) {
    add("warning", null, run, message);
  }

  public Page<Entry> newest(@Nullable String before, int limit) {
    return Page.newest(table, PARTITION, before, limit, Entry.class);
  }

  /**
   * Stores an entry, and only logs a failure to do so. The change that the entry describes has
   * already happened, and must not seem to have failed.
   */
  private void add(String level, @Nullable String user, @Nullable RunId run, String message) {
    long now = clock.millis();
    Entry entry =
        new Entry(Times.formatExactly(now), level, user, run, Excerpts.of(message, MAX_LENGTH));
    Key key =
        new Key(
            PARTITION, entry.time() + SortKeys.number(count.incrementAndGet()) + SecureTokens.id());
    try {
      table.put(Item.of(key, 1, entry).expiringAt(now + LIFE), Expect.ANYTHING);
    } catch (StorageException e) {
      LOG.warn("could not store the log entry {}: {}", Json.write(entry), e.getMessage());
    }
  }
}
