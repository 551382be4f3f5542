package dev.keelson.user;

import dev.keelson.directory.Directory;
import dev.keelson.secret.FirstPassword;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored users, among whom there is always root. */
@Singleton
public final class Users {
  private static final String ROOT_NAME = "admin";

  private final Directory<User> directory;
  private final FirstPassword firstPassword;
  private final Clock clock;
  private volatile boolean rootExists;

  public Users(Table table, FirstPassword firstPassword, Clock clock) {
    directory = new Directory<>(table, clock, "user", User.class);
    this.firstPassword = firstPassword;
    this.clock = clock;
  }

  public Directory<User> directory() {
    ensureRoot();
    return directory;
  }

  /** Creates root in a new installation. True if this call did. */
  public boolean ensureRoot() {
    if (rootExists) {
      return false;
    }
    boolean created = directory.find(User.ROOT_ID).isEmpty() && createRoot();
    rootExists = true;
    return created;
  }

  public User create(String name, String password, List<Permission> permissions) {
    User user = newUser(SecureTokens.id(), name, password, permissions);
    directory().create(user);
    return user;
  }

  /** Returns the user with a new password, which ends all the user's logins but the given one. */
  public User withPassword(User user, String password, @Nullable String keptLogin) {
    return with(user, user.credential().changedTo(Passwords.hash(password), keptLogin, false));
  }

  /** Gives root a first password again, and ends its logins. Gives root's name. */
  public String resetRoot() {
    Versioned<User> root = directory().get(User.ROOT_ID);
    directory.replace(
        root,
        with(
            root.value(),
            root.value().credential().changedTo(Passwords.hash(firstPassword.get()), null, true)));
    return root.value().name();
  }

  private User with(User user, StoredPassword credential) {
    return new User(
        user.id(), user.name(), user.granted(), credential, user.createdAt(), clock.millis());
  }

  private boolean createRoot() {
    try {
      directory.create(newUser(User.ROOT_ID, ROOT_NAME, firstPassword.get(), List.of()));
      return true;
    } catch (Conflict raced) {
      if (directory.find(User.ROOT_ID).isEmpty()) {
        throw new StorageException("another request is setting up this installation", raced);
      }
      return false;
    }
  }

  private User newUser(String id, String name, String password, List<Permission> permissions) {
    StoredPassword credential =
        new StoredPassword(Passwords.hash(password), 1, null, id.equals(User.ROOT_ID));
    return new User(id, name, permissions, credential, clock.millis(), clock.millis());
  }
}
