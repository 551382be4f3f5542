package dev.keelson.directory;

import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Range;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Ids;
import dev.keelson.text.Times;
import java.text.Normalizer;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Stores entities of one kind whose names are unique, without regard to case. Each name is reserved
 * in an item of its own, which is written before the entity. A reservation may be taken over if its
 * entity never appeared.
 */
public final class Directory<T extends NamedEntity> {
  /**
   * The age at which an unfinished write counts as abandoned. It is longer than any request can
   * last.
   */
  public static final long ABANDONED_AFTER = Times.MINUTE;

  private final Table table;
  private final Clock clock;
  private final String kind;
  private final Class<T> type;

  private record Reservation(String owner, long time) {}

  /** Creates a directory. The kind, such as {@code user}, is part of the keys and of messages. */
  public Directory(Table table, Clock clock, String kind, Class<T> type) {
    this.table = table;
    this.clock = clock;
    this.kind = kind;
    this.type = type;
  }

  public Optional<Versioned<T>> find(String id) {
    return Ids.isValid(id)
        ? table.get(key(id)).map(item -> Versioned.of(item, type))
        : Optional.empty();
  }

  public Versioned<T> get(String id) {
    return find(id).orElseThrow(() -> new NotFound(kind, id));
  }

  public Optional<Versioned<T>> named(String name) {
    return table.get(nameKey(name)).flatMap(item -> holder(item.as(Reservation.class), name));
  }

  public List<T> all() {
    return table.query(Range.all(kind + "s")).stream().map(item -> item.as(type)).toList();
  }

  public void create(T value) {
    create(value, () -> {});
  }

  /**
   * Creates an entity. The preparation runs once the name is reserved, before anyone can see the
   * entity.
   */
  public void create(T value, Runnable preparation) {
    reserve(value);
    preparation.run();
    if (!table.put(Item.of(key(value.id()), 1, value), Expect.ABSENT)) {
      throw new Conflict("this " + kind + " exists already");
    }
  }

  public void replace(Versioned<T> read, T changed) {
    replace(read, changed, () -> {});
  }

  /** Replaces an entity. Throws a conflict if it has changed since it was read. */
  public void replace(Versioned<T> read, T changed, Runnable preparation) {
    Optional<Item> oldName = Optional.empty();
    if (!fold(read.value().name()).equals(fold(changed.name()))) {
      oldName = table.get(nameKey(read.value().name()));
      reserve(changed);
    }
    preparation.run();
    if (!table.put(
        Item.of(key(changed.id()), read.version() + 1, changed), Expect.version(read.version()))) {
      throw Conflict.changedMeanwhile(kind);
    }
    oldName.ifPresent(this::release);
  }

  public void delete(Versioned<T> read) {
    Optional<Item> name = table.get(nameKey(read.value().name()));
    if (!table.delete(key(read.value().id()), Expect.version(read.version()))) {
      throw Conflict.changedMeanwhile(kind);
    }
    name.ifPresent(this::release);
  }

  private void reserve(T value) {
    Key key = nameKey(value.name());
    Optional<Item> existing = table.get(key);
    boolean free = existing.map(item -> isFreeFor(value, item.as(Reservation.class))).orElse(true);
    // A random version, so that a late release never matches a newer reservation.
    Item item = Item.of(key, SecureTokens.version(), new Reservation(value.id(), clock.millis()));
    if (!free
        || !table.put(
            item, existing.map(old -> Expect.version(old.version())).orElse(Expect.ABSENT))) {
      throw new Conflict("another " + kind + " is already named " + Excerpts.quote(value.name()));
    }
  }

  private boolean isFreeFor(T value, Reservation reservation) {
    return reservation.owner().equals(value.id())
        || (clock.millis() - reservation.time() > ABANDONED_AFTER
            && holder(reservation, value.name()).isEmpty());
  }

  private Optional<Versioned<T>> holder(Reservation reservation, String name) {
    return find(reservation.owner()).filter(owner -> fold(owner.value().name()).equals(fold(name)));
  }

  private void release(Item name) {
    table.delete(name.key(), Expect.version(name.version()));
  }

  private Key key(String id) {
    return new Key(kind + "s", id);
  }

  private Key nameKey(String name) {
    return new Key(kind + "-names", fold(name));
  }

  private static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
