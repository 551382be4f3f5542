package dev.keelson.login;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keelson.http.Request;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Versioned;
import dev.keelson.user.Passwords;
import dev.keelson.user.User;
import dev.keelson.user.Users;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a name and password, under the throttle. An unknown name looks like a wrong password. */
@Singleton
public final class PasswordCheck {
  private static final int LOCKS = 64;
  private static final int MAX_RACES = 10;
  private static final int MAX_NAME_LENGTH = 200;

  private final Users users;
  private final LoginThrottle throttle;

  /**
   * Digests of passwords that were right, each salted with the stored hash, so HTTP Basic does not
   * pay for Argon2 on each request and a changed password matches none.
   */
  private final Cache<String, Boolean> verified =
      Caffeine.newBuilder().maximumSize(1000).expireAfterWrite(Duration.ofMinutes(5)).build();

  /**
   * Locks by address and name. One client's parallel requests wait for each other, so that only the
   * first pays for Argon2.
   */
  private final List<Object> locks = Stream.generate(Object::new).limit(LOCKS).toList();

  PasswordCheck(Users users, LoginThrottle throttle) {
    this.users = users;
    this.throttle = throttle;
  }

  public Optional<User> check(String name, String password, Request request) {
    synchronized (locks.get(Math.floorMod(Objects.hash(request.sourceIp(), name), LOCKS))) {
      for (int race = 0; race < MAX_RACES; race++) {
        LoginThrottle.Counters counters = throttle.admit(request.sourceIp(), name);
        Optional<User> user =
            name.isEmpty() || name.length() > MAX_NAME_LENGTH
                ? Optional.empty()
                : users.directory().named(name).map(Versioned::value);
        String hash = user.map(found -> found.credential().hash()).orElse(null);
        String digest = SecureTokens.hashOf(hash + " " + password);
        if (verified.getIfPresent(digest) != null && counters.atName().isEmpty()) {
          return user;
        }
        if (throttle.count(counters)) {
          return recordResult(counters, Passwords.matches(password, hash), digest)
              ? user
              : Optional.empty();
        }
      }
    }
    throw LoginThrottle.refusal(1000);
  }

  private boolean recordResult(LoginThrottle.Counters counters, boolean right, String digest) {
    if (right) {
      throttle.succeeded(counters);
      verified.put(digest, true);
    } else {
      throttle.failed(counters);
    }
    return right;
  }
}
