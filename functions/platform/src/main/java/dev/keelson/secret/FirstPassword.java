package dev.keelson.secret;

/**
 * Supplies the root user's password in a new installation. It is called only when root is created
 * or reset.
 */
@FunctionalInterface
public interface FirstPassword {
  String get();
}
