package dev.keelson.directory;

/** A stored entity that has a name and appears in lists. */
public interface NamedEntity {
  String id();

  String name();

  long createdAt();

  long updatedAt();
}
