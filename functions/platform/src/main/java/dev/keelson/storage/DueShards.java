package dev.keelson.storage;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The number of shards in DynamoDB's index of due work. Each shard costs a query at each tick, so a
 * table starts with few, and the stored number doubles with the load. The number never falls, so a
 * writer with an old number still picks a shard that readers query.
 */
final class DueShards {
  /**
   * The item whose version is the number of shards. It describes the table itself, so exports leave
   * it out.
   */
  static final Key KEY = new Key("due-shards", "count");

  /** The number of shards until another is stored. Format 1 always uses this many. */
  static final int FIRST = 8;

  /**
   * The most due items for each shard. A partition takes 60,000 write units a minute, and moving an
   * entry costs two.
   */
  static final int DUE_PER_SHARD = 10_000;

  private static final Logger LOG = LoggerFactory.getLogger(DueShards.class);
  private static final Duration WRITERS_KEEP_IT_FOR = Duration.ofMinutes(5);

  private final Table table;
  private final Clock clock;
  private final int duePerShard;
  private int known = FIRST;
  private Instant knownUntil = Instant.MIN;

  DueShards(Table table, Clock clock, int duePerShard) {
    this.table = table;
    this.clock = clock;
    this.duePerShard = duePerShard;
  }

  /** Reads the stored number of shards. A reader must not use a cached one. */
  synchronized int count() {
    known = table.get(KEY).map(item -> Math.toIntExact(item.version())).orElse(FIRST);
    knownUntil = clock.instant().plus(WRITERS_KEEP_IT_FOR);
    return known;
  }

  synchronized int shardOf(Key key) {
    return Math.floorMod(
        key.sort().hashCode(), clock.instant().isBefore(knownUntil) ? known : count());
  }

  /**
   * Doubles the number of shards until they can take that many due items. Entries move to the new
   * shards as their items are written.
   */
  void makeRoom(int count, int due) {
    int needed = count;
    while (due > (long) needed * duePerShard) {
      needed *= 2;
    }
    try {
      if (needed > count) {
        table.put(Item.of(KEY, needed, needed), Expect.notNewerThan(needed));
      }
    } catch (StorageException failure) {
      LOG.warn("the due index keeps its {} shards: {}", count, failure.getMessage());
    }
  }
}
