package dev.keelson.user;

import org.jspecify.annotations.Nullable;

/**
 * A user's password, and which logins it has left valid.
 *
 * @param generation rises with each change. A login from an earlier one has ended
 * @param keptLogin the one login that made the latest change, and so goes on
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
