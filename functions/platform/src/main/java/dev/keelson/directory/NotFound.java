package dev.keelson.directory;

import dev.keelson.text.Excerpts;

/** Thrown when no entity has the requested id. */
public final class NotFound extends RuntimeException {
  public NotFound(String what, String id) {
    super("there is no " + what + " with the id " + Excerpts.quote(id));
  }
}
