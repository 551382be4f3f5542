package dev.keelson.serve;

import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A table that remembers a failed write until a whole tick has passed without one. One write that
 * succeeds proves little, since a small one may still fit on a full disk.
 */
final class MonitoredTable implements Table {
  private static final Key PROBE = new Key("probe", "probe");

  private final Table table;
  private volatile @Nullable String failure;
  private boolean failedSinceProbe;

  MonitoredTable(Table table) {
    this.table = table;
  }

  /**
   * Tries a write, and forgets the failure if none has happened since the previous call. It is
   * called once for each tick.
   */
  void probe(long now) {
    try {
      // The item has expired already, so no read or export sees it.
      put(Item.of(PROBE, now, now).expiringAt(0), Expect.ANYTHING);
    } catch (StorageException remembered) {
      // The caller asks writeFailure.
    }
    synchronized (this) {
      if (!failedSinceProbe) {
        failure = null;
      }
      failedSinceProbe = false;
    }
  }

  @Override
  public Optional<String> writeFailure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public boolean put(Item item, Expect expect) {
    return monitored(() -> table.put(item, expect));
  }

  @Override
  public boolean delete(Key key, Expect expect) {
    return monitored(() -> table.delete(key, expect));
  }

  @Override
  public Optional<Item> get(Key key) {
    return table.get(key);
  }

  @Override
  public List<Item> query(Range range) {
    return table.query(range);
  }

  @Override
  public List<DueItem> due(long time) {
    return table.due(time);
  }

  private boolean monitored(BooleanSupplier write) {
    try {
      return write.getAsBoolean();
    } catch (StorageException e) {
      synchronized (this) {
        failure = String.valueOf(e.getMessage());
        failedSinceProbe = true;
      }
      throw e;
    }
  }
}
