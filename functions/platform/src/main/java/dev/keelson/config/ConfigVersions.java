package dev.keelson.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import dev.keelson.directory.Directory;
import dev.keelson.directory.NotFound;
import dev.keelson.market.Timetable;
import dev.keelson.secret.Vault;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.SortKeys;
import dev.keelson.storage.Table;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The stored versions of configs, with their secrets sealed. Each is compiled once while warm. */
@Singleton
public final class ConfigVersions {
  private static final long MAX_CACHED_CHARACTERS = 8L << 20;
  private static final int MAX_BYTES_WITH_TEXT = 350_000;

  private final Table table;
  private final Vault vault;
  private final Clock clock;
  private final Timetable timetable;
  private final LoadingCache<ConfigRef, Compiled> compiled;

  private record Stored(long createdAt, JsonNode scheme, @Nullable String text) {}

  private record Compiled(Config config, int size) {}

  @Inject
  public ConfigVersions(Table table, Vault vault, Clock clock) {
    this(table, vault, clock, Timetable.UTC);
  }

  /**
   * Creates the store for a replay, whose configs are due by the timetable of its recorded candles.
   */
  public ConfigVersions(Table table, Vault vault, Clock clock, Timetable timetable) {
    this.timetable = timetable;
    this.table = table;
    this.vault = vault;
    this.clock = clock;
    compiled =
        Caffeine.newBuilder()
            .maximumWeight(MAX_CACHED_CHARACTERS)
            .<ConfigRef, Compiled>weigher((ref, entry) -> entry.size())
            .expireAfterAccess(Duration.ofHours(2))
            .recordStats()
            .build(this::load);
  }

  /**
   * Stores a version that is not published yet. Returns false if another request is adding it or
   * has added it. A version whose request died before publishing it is overwritten. The text is
   * encrypted too, since a comment in it may hold an old secret.
   */
  boolean add(
      ConfigRef ref, Config config, @Nullable String text, BooleanSupplier stillUnpublished) {
    JsonNode sealed =
        ConfigSecrets.replace(
            config.source(), (path, secret) -> vault.seal(secret.value(), partition(ref.id())));
    long now = clock.millis();
    String sealedText = text == null ? null : vault.seal(text, partition(ref.id()));
    boolean fits =
        sealedText != null
            && sealedText.length() + sealed.toString().getBytes(UTF_8).length
                <= MAX_BYTES_WITH_TEXT;
    Item item = Item.of(key(ref), now, new Stored(now, sealed, fits ? sealedText : null));
    return table.put(item, Expect.ABSENT)
        || (stillUnpublished.getAsBoolean()
            && table.put(item, Expect.notNewerThan(now - Directory.ABANDONED_AFTER)));
  }

  /** Stores the first version of a new config. */
  public ConfigRef addFirst(String id, Config config) {
    return addFirst(id, config, null);
  }

  ConfigRef addFirst(String id, Config config, @Nullable String text) {
    ConfigRef ref = new ConfigRef(id, 1);
    if (!add(ref, config, text, () -> false)) {
      throw new Conflict("the config " + id + " exists already");
    }
    return ref;
  }

  public Config get(ConfigRef ref) {
    return compiled.get(ref).config();
  }

  /**
   * Returns a version for editing, and never for running. A secret that cannot be decrypted is
   * replaced by a placeholder.
   */
  public Config forEditing(ConfigRef ref) {
    try {
      return get(ref);
    } catch (Vault.Unreadable lost) {
      return load(ref, vault::openOrPlaceholder).config();
    }
  }

  /** Returns the version's text as its author wrote it, if that was kept and can be decrypted. */
  public Optional<String> text(ConfigRef ref) {
    try {
      return table
          .get(key(ref))
          .map(item -> item.as(Stored.class).text())
          .map(text -> vault.open(text, partition(ref.id())));
    } catch (Vault.Unreadable lost) {
      return Optional.empty();
    }
  }

  public CacheStats stats() {
    return compiled.stats();
  }

  void deleteAll(String id, long versions) {
    for (long version = 1; version <= versions; version++) {
      table.delete(key(new ConfigRef(id, version)), Expect.ANYTHING);
    }
  }

  public static String partition(String id) {
    return "config#" + id;
  }

  private Compiled load(ConfigRef ref) {
    return load(ref, vault::open);
  }

  private Compiled load(ConfigRef ref, BinaryOperator<String> open) {
    Item item = table.get(key(ref)).orElseThrow(() -> new NotFound("config", ref.id()));
    JsonNode opened =
        ConfigSecrets.replace(
            item.as(Stored.class).scheme(),
            (path, secret) -> open.apply(secret.value(), partition(ref.id())));
    return new Compiled(ConfigReader.readStored(opened).on(timetable), item.body().length());
  }

  private static Key key(ConfigRef ref) {
    return new Key(partition(ref.id()), SortKeys.number(ref.version()));
  }
}
