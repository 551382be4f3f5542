package dev.keelson.login;

import dev.keelson.http.Request;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Times;
import dev.keelson.user.User;
import dev.keelson.user.Users;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Cookie logins. Only a token's hash is stored, so a copy of the table logs nobody in. */
@Singleton
public final class Logins {
  static final String COOKIE = "keelson_login";

  private static final long LONG_LIFE = 2 * Times.WEEK;
  private static final long IDLE_LIFE = Times.DAY;

  /** How often a login in use is extended, which saves a write for each request. */
  private static final long EXTEND_EVERY = Times.MINUTE;

  private final Table table;
  private final Users users;
  private final Clock clock;

  private record Login(String user, long generation, boolean longLived, long usedAt) {}

  Logins(Table table, Users users, Clock clock) {
    this.table = table;
    this.users = users;
    this.clock = clock;
  }

  /** Starts a login, and returns the cookie to set. */
  public String start(User user, boolean longLived, Request request) {
    String token = SecureTokens.token();
    table.put(
        item(
            SecureTokens.hashOf(token),
            new Login(user.id(), user.credential().generation(), longLived, clock.millis())),
        Expect.ABSENT);
    return cookie(token, request) + (longLived ? "; Max-Age=" + LONG_LIFE / 1000 : "");
  }

  /** Ends the caller's login, and returns a cookie that clears the browser's. */
  public String end(Caller caller, Request request) {
    if (caller.login() != null) {
      table.delete(key(caller.login()), Expect.ANYTHING);
    }
    return cookie("", request) + "; Max-Age=0";
  }

  /**
   * Returns the caller that a token belongs to. The login and its user are read each time, so that
   * a change to either takes effect at once.
   */
  Optional<Caller> find(String token) {
    String hash = SecureTokens.hashOf(token);
    Login login = table.get(key(hash)).map(item -> item.as(Login.class)).orElse(null);
    if (login == null) {
      return Optional.empty();
    }
    Optional<User> user =
        users
            .directory()
            .find(login.user())
            .map(Versioned::value)
            .filter(
                found ->
                    found.credential().generation() == login.generation()
                        || hash.equals(found.credential().keptLogin()));
    long now = clock.millis();
    if (user.isPresent() && !login.longLived() && now - login.usedAt() >= EXTEND_EVERY) {
      // Conditional, so that it cannot bring back a login that has just ended.
      table.put(
          item(hash, new Login(login.user(), login.generation(), false, now)), Expect.version(1));
    }
    return user.map(found -> new Caller(found, hash));
  }

  private static Item item(String hash, Login login) {
    return Item.of(key(hash), 1, login)
        .expiringAt(login.usedAt() + (login.longLived() ? LONG_LIFE : IDLE_LIFE));
  }

  private static Key key(String hash) {
    return new Key("login#" + hash, "login");
  }

  private static String cookie(String value, Request request) {
    return COOKIE
        + "="
        + value
        + "; Path=/; HttpOnly; SameSite=Strict"
        + (request.isHttps() ? "; Secure" : "");
  }
}
