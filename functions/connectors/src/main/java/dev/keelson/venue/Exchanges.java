package dev.keelson.venue;

/** Finds an exchange by the id of its config. */
@FunctionalInterface
public interface Exchanges {
  Exchange open(String id);

  /**
   * Names the account that an exchange config trades on. Configs with the same host and key share
   * one.
   */
  default String accountOf(String id) {
    return id;
  }
}
