package dev.keelson.config;

import dev.keelson.directory.Directory;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Config;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Named configs. Each change adds a version, and none is ever changed. */
@Singleton
public final class Configs {
  private final Directory<StoredConfig> directory;
  private final ConfigVersions versions;
  private final Clock clock;

  public Configs(Table table, ConfigVersions versions, Clock clock) {
    directory = new Directory<>(table, clock, "config", StoredConfig.class);
    this.versions = versions;
    this.clock = clock;
  }

  public Directory<StoredConfig> directory() {
    return directory;
  }

  /** Creates a config. The text is the config as its author wrote it, with its secrets masked. */
  public StoredConfig create(String name, Config config, @Nullable String text) {
    StoredConfig created =
        new StoredConfig(SecureTokens.id(), name, 1, clock.millis(), clock.millis());
    directory.create(created, () -> versions.addFirst(created.id(), config, text));
    return created;
  }

  /** Adds a version. Throws a conflict if anyone else has added one since the config was read. */
  public StoredConfig change(
      Versioned<StoredConfig> read, String name, Config config, @Nullable String text) {
    StoredConfig old = read.value();
    StoredConfig changed =
        new StoredConfig(old.id(), name, old.version() + 1, old.createdAt(), clock.millis());
    directory.replace(
        read,
        changed,
        () -> {
          if (!versions.add(
              changed.latest(),
              config,
              text,
              () -> directory.get(old.id()).version() == read.version())) {
            throw Conflict.changedMeanwhile("config");
          }
        });
    return changed;
  }

  /**
   * Deletes a config that no run uses. If a run was started with it at the same moment, the
   * versions are kept for that run.
   */
  public void delete(Versioned<StoredConfig> read, BooleanSupplier inUse) {
    if (inUse.getAsBoolean()) {
      throw new Conflict("this config is in use; delete its runs first");
    }
    directory.delete(read);
    if (!inUse.getAsBoolean()) {
      versions.deleteAll(read.value().id(), read.value().version());
    }
  }
}
