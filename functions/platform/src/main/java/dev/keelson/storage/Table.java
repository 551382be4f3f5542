package dev.keelson.storage;

import java.util.List;
import java.util.Optional;

/**
 * All of Keelson's storage. There are no scans and no transactions: each invariant rests on one
 * conditional write. Reads see every finished write, except those of {@link #due}. Expired items
 * are never seen. Any call may throw {@link StorageException}.
 */
public interface Table {
  /** An item that needs work. */
  record DueItem(Key key, String group) {}

  Optional<Item> get(Key key);

  /** Writes an item. Returns false, and writes nothing, if the expectation does not hold. */
  boolean put(Item item, Expect expect);

  /** Deletes an item. Returns false, and deletes nothing, if the expectation does not hold. */
  boolean delete(Key key, Expect expect);

  /** Returns the items of a range. Fewer items than the limit mean that there are no more. */
  List<Item> query(Range range);

  /**
   * Returns the items that are due by this time, at a cost that depends on their number alone. The
   * result may lag behind writes, so a caller reads each item before acting on it.
   */
  List<DueItem> due(long time);

  /**
   * Returns why writes have been failing lately, where one process makes all the writes and so can
   * know. Reads often still work then, as on a full disk.
   */
  default Optional<String> writeFailure() {
    return Optional.empty();
  }
}
