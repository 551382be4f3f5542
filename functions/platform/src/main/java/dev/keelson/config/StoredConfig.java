package dev.keelson.config;

import dev.keelson.directory.NamedEntity;

/** A named config, and its latest version. */
public record StoredConfig(String id, String name, long version, long createdAt, long updatedAt)
    implements NamedEntity {
  public ConfigRef latest() {
    return new ConfigRef(id, version);
  }
}
