package dev.keelson.storage;

/**
 * The condition of a write: what must be stored under the key for it to go ahead. An expired item
 * counts as absent.
 */
public record Expect(Kind kind, long version) {
  public static final Expect ANYTHING = new Expect(Kind.ANYTHING, 0);
  public static final Expect ABSENT = new Expect(Kind.ABSENT, 0);

  /** The kinds of condition. */
  public enum Kind {
    ANYTHING,
    ABSENT,
    VERSION,
    NOT_NEWER
  }

  public static Expect version(long version) {
    return new Expect(Kind.VERSION, version);
  }

  /** Expects no item, or one of at most this version. Fencing numbers are checked this way. */
  public static Expect notNewerThan(long version) {
    return new Expect(Kind.NOT_NEWER, version);
  }
}
