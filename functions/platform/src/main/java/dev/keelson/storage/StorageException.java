package dev.keelson.storage;

/**
 * Thrown when the table could not do what was asked. A write that fails with it may still have been
 * applied.
 */
public class StorageException extends RuntimeException {
  public StorageException(String message) {
    super(message);
  }

  public StorageException(String message, Throwable cause) {
    super(message + ": " + cause.getMessage(), cause);
  }
}
