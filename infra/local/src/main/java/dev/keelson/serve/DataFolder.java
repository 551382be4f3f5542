package dev.keelson.serve;

import dev.keelson.secret.SecureTokens;
import dev.keelson.text.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder of a local installation: its database, and the key for its secrets. */
public final class DataFolder {
  private final Path folder;

  public DataFolder(Path folder) {
    this.folder = folder;
  }

  public boolean hasDatabase() {
    return Files.exists(databaseFile());
  }

  /**
   * Returns the database file. A new one is created readable by its owner alone. Refuses an empty
   * file beside a key, since the key is made only after the database has been written.
   */
  public Path database() throws IOException {
    create();
    if (hasDatabase() && Files.size(databaseFile()) == 0 && Files.exists(keyFile())) {
      throw lostDatabase("empty");
    }
    if (!hasDatabase()) {
      Files.createFile(databaseFile(), ownerOnly("rw-------"));
    }
    return databaseFile();
  }

  /** Refuses a key without a database, where a new installation would hide the loss of the runs. */
  void checkDatabaseNotMissing() {
    if (!hasDatabase() && Files.exists(keyFile())) {
      throw lostDatabase("missing");
    }
  }

  public Path keyFile() {
    return folder.resolve("secret.key");
  }

  /**
   * Returns the installation's key, and creates it if there is none. A new key is fully on the disk
   * before anything is sealed with it.
   */
  public String key() throws IOException {
    if (!Files.exists(keyFile())) {
      create();
      Path partial = Files.createTempFile(folder, "key", ".new", ownerOnly("rw-------"));
      Files.writeString(
          partial, SecureTokens.token() + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(partial, keyFile());
    }
    return Files.readString(keyFile()).strip();
  }

  /** Locks the folder for one server, until the channel is closed or the process ends. */
  public FileChannel lock() throws IOException {
    create();
    FileChannel channel =
        FileChannel.open(
            folder.resolve("serve.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean held;
    try {
      held = channel.tryLock() != null;
    } catch (OverlappingFileLockException byThisProcess) {
      held = false;
    }
    if (!held) {
      channel.close();
      throw new IllegalStateException(
          "the folder "
              + folder
              + " is in use by another \"keelson serve\"; stop that one, or choose another --data");
    }
    return channel;
  }

  private IllegalStateException lostDatabase(String state) {
    return new IllegalStateException(
        "%s is %s, although its key is there; restore the folder from a backup, or choose another --data to start anew"
            .formatted(databaseFile(), state));
  }

  private Path databaseFile() {
    return folder.resolve("keelson.db");
  }

  private void create() throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInput(folder + " is not a folder");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, ownerOnly("rwx------"));
    }
  }

  private static FileAttribute<?>[] ownerOnly(String permissions) {
    return FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
