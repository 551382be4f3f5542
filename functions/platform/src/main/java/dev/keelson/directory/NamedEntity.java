package dev.keelson.directory;

/** Something that people name, and find in a list. */
public interface NamedEntity {
  String id();

  String name();

  long createdAt();

  long updatedAt();
}
