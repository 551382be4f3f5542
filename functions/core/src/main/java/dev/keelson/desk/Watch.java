package dev.keelson.desk;

/**
 * A program's own way to poll a desk's orders.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public interface Watch {
  void follow(Desk desk, long now);

  default long untouchedUntil(long now) {
    return now;
  }

  default void protect(Desk desk) {}
}
