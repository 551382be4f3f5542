package dev.keelson.benchmark;

import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.ScannableTable;
import dev.keelson.storage.StoredBody;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;

/** Counts the read and write units that DynamoDB would charge for each call. */
final class MeteredTable implements ScannableTable {
  /** For the keys, the version and the other attributes' names and values. */
  private static final int OVERHEAD_BYTES = 180;

  private static final int INDEX_SHARDS = 8;

  final DoubleAdder reads = new DoubleAdder();
  final DoubleAdder writes = new DoubleAdder();

  /** What has been written and will not be overwritten. */
  final DoubleAdder addedBytes = new DoubleAdder();

  private final ScannableTable table;

  MeteredTable(ScannableTable table) {
    this.table = table;
  }

  @Override
  public Optional<Item> get(Key key) {
    Optional<Item> item = table.get(key);
    reads.add(units(item.map(MeteredTable::size).orElse(0), 4096));
    return item;
  }

  /** Moving an entry of the index takes a delete and a put there. */
  @Override
  public boolean put(Item item, Expect expect) {
    Optional<Item> old = table.get(item.key());
    writes.add(units(Math.max(size(item), old.map(MeteredTable::size).orElse(0)), 1024));
    writes.add(Objects.equals(item.due(), old.map(Item::due).orElse(null)) ? 0 : 2);
    addedBytes.add(old.isPresent() ? 0 : size(item));
    return table.put(item, expect);
  }

  @Override
  public boolean delete(Key key, Expect expect) {
    writes.add(1);
    return table.delete(key, expect);
  }

  @Override
  public List<Item> query(Range range) {
    List<Item> items = table.query(range);
    reads.add(units(items.stream().mapToInt(MeteredTable::size).sum(), 4096));
    return items;
  }

  @Override
  public List<DueItem> due(long time) {
    List<DueItem> due = table.due(time);
    // One more for the number of shards.
    reads.add(1 + INDEX_SHARDS * 0.5 * units(due.size() * OVERHEAD_BYTES / INDEX_SHARDS, 4096));
    return due;
  }

  @Override
  public void forEach(Consumer<Item> action) {
    table.forEach(action);
  }

  private static int size(Item item) {
    return StoredBody.size(item) + OVERHEAD_BYTES;
  }

  private static int units(int bytes, int unit) {
    return Math.max(1, (bytes + unit - 1) / unit);
  }
}
