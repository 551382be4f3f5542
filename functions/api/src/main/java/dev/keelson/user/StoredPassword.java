package dev.keelson.user;

import org.jspecify.annotations.Nullable;

/**
 * A user's password hash, and which of the user's logins are still valid.
 *
 * @param generation rises with each change of password, which ends the logins of earlier
 *     generations
 * @param keptLogin the login that made the latest change, which stays valid
 * @param first whether this is still the installation's first password
 */
public record StoredPassword(
    String hash, long generation, @Nullable String keptLogin, boolean first) {
  StoredPassword changedTo(String newHash, @Nullable String login, boolean isFirst) {
    return new StoredPassword(newHash, generation + 1, login, isFirst);
  }

  @Override
  public String toString() {
    return "password " + generation;
  }
}
