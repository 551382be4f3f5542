package dev.keelson.run;

import dev.keelson.directory.NotFound;
import dev.keelson.ledger.RunId;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Ids;
import dev.keelson.text.Json;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The stored runs. */
@Singleton
public final class Runs {
  /** It is part of the keys. DynamoDB splits a busy partition further, by the random ids. */
  private static final int SHARDS = 8;

  private static final int MAX_TRIES = 50;

  private final Table table;

  public Runs(Table table) {
    this.table = table;
  }

  /** False if a run has that id already. */
  public boolean create(Run run) {
    return table.put(item(run, 1), Expect.ABSENT);
  }

  public Optional<Versioned<Run>> find(RunId id) {
    return table.get(key(id)).map(item -> new Versioned<>(StoredRun.read(item), item.version()));
  }

  public Versioned<Run> get(String id) {
    return (Ids.isValid(id) ? find(new RunId(id)) : Optional.<Versioned<Run>>empty())
        .orElseThrow(() -> new NotFound("run", id));
  }

  public List<Run> all() {
    return partitions().stream()
        .flatMap(partition -> table.query(Range.all(partition)).stream())
        .map(StoredRun::read)
        .toList();
  }

  /** Applies a change to the run as it now is, and again if a worker wrote in between. */
  public Run update(RunId id, UnaryOperator<Run> change) {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      Versioned<Run> read = get(id.value());
      Run changed = change.apply(read.value());
      if (changed.equals(read.value()) || replace(read, changed).isPresent()) {
        return changed;
      }
    }
    throw Conflict.changedMeanwhile("run");
  }

  /** Asks for a cycle. False if the run is stopped or gone. */
  boolean wake(RunId id, Wake wake) {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      Item read = table.get(key(id)).orElse(null);
      if (read == null || !StoredRun.read(read).controls().running()) {
        return false;
      }
      Item woken = StoredRun.woken(read, wake);
      if (woken.body().equals(read.body()) || table.put(woken, Expect.version(read.version()))) {
        return true;
      }
    }
    throw Conflict.changedMeanwhile("run");
  }

  public void delete(Versioned<Run> read) {
    if (!table.delete(key(read.value().id()), Expect.version(read.version()))) {
      throw Conflict.changedMeanwhile("run");
    }
  }

  public static List<String> partitions() {
    return IntStream.range(0, SHARDS).mapToObj(shard -> "runs#" + shard).toList();
  }

  /** The runs that need a worker by this time, grouped by market. */
  public Collection<List<RunId>> due(long time) {
    Map<String, List<RunId>> byMarket = new TreeMap<>();
    for (Table.DueItem due : table.due(time)) {
      byMarket
          .computeIfAbsent(due.group(), market -> new ArrayList<>())
          .add(new RunId(due.key().sort()));
    }
    return byMarket.values();
  }

  /**
   * Takes the run for one cycle, with one conditional write. Empty if anyone has changed it since
   * it was read. A checkpoint that an earlier attempt left stays with the new one.
   */
  public Optional<Claim> claim(Versioned<Run> read, NextCycle cycle, long deadline) {
    Attempt earlier = read.value().attempt();
    Attempt attempt =
        new Attempt(
            cycle.time(),
            cycle.cause(),
            read.version() + 1,
            deadline,
            earlier == null ? null : earlier.checkpoint());
    return replace(read, read.value().claimed(attempt, cycle.servesWake()))
        .map(held -> new Claim(this, held));
  }

  /** Empty if the run has changed since it was read. */
  public Optional<Versioned<Run>> replace(Versioned<Run> read, Run changed) {
    long version = read.version() + 1;
    return table.put(item(changed, version), Expect.version(read.version()))
        ? Optional.of(new Versioned<>(changed, version))
        : Optional.empty();
  }

  public static Item item(Run run, long version) {
    String body = RunCompression.packedIfLong(Json.write(StoredRun.of(run)));
    return new Item(key(run.id()), version, body, null, DueEntry.of(run));
  }

  private static Key key(RunId id) {
    return new Key("runs#" + Math.floorMod(id.value().hashCode(), SHARDS), id.value());
  }
}
