package dev.keelson.login;

import dev.keelson.http.HttpProblem;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * Slows password guessing, through the table, so that it holds across instances. It counts by the
 * guesser's address, so nobody can lock a user out from elsewhere.
 */
@Singleton
final class LoginThrottle {
  private static final int FREE_TRIES_PER_NAME = 5;
  private static final int FREE_TRIES_PER_ADDRESS = 100;
  private static final long FIRST_WAIT = 15_000;
  private static final long LONGEST_WAIT = 15 * Times.MINUTE;
  private static final long FORGOTTEN_AFTER = Times.HOUR;
  private static final int IPV6_NETWORK_BYTES = 8;

  private final Table table;
  private final Clock clock;

  private record Tries(int count, long latest) {}

  /** One address's tries at one name, and at all names, as they were read. */
  record Counters(Key nameKey, Optional<Item> atName, Key addressKey, Optional<Item> atAll) {}

  LoginThrottle(Table table, Clock clock) {
    this.table = table;
    this.clock = clock;
  }

  /** Reads the counters for a login attempt. Refuses it with 429 while the address has to wait. */
  Counters admit(String address, String name) {
    String partition = "tries#" + network(address);
    Key nameKey = new Key(partition, SecureTokens.hashOf(name.toLowerCase(Locale.ROOT)));
    Key addressKey = new Key(partition, "all");
    Counters counters =
        new Counters(nameKey, table.get(nameKey), addressKey, table.get(addressKey));
    long wait =
        Math.max(
            waitLeft(counters.atName(), FREE_TRIES_PER_NAME),
            waitLeft(counters.atAll(), FREE_TRIES_PER_ADDRESS));
    if (wait > 0) {
      throw refusal(wait);
    }
    return counters;
  }

  /**
   * Counts an attempt, and returns false if another request changed the counter first. Attempts are
   * counted before the password is checked, so that parallel ones cannot slip past the limit.
   */
  boolean count(Counters counters) {
    return add(counters.nameKey(), counters.atName());
  }

  void failed(Counters counters) {
    Optional<Item> read = counters.atAll();
    for (int tries = 0; tries < FREE_TRIES_PER_NAME && !add(counters.addressKey(), read); tries++) {
      read = table.get(counters.addressKey());
    }
  }

  void succeeded(Counters counters) {
    table.delete(counters.nameKey(), Expect.ANYTHING);
  }

  static HttpProblem refusal(long waitMillis) {
    long seconds = (waitMillis + 999) / 1000;
    return new HttpProblem(429, "too many failed logins; try again in " + seconds + " s")
        .header("retry-after", Long.toString(seconds));
  }

  private boolean add(Key key, Optional<Item> read) {
    int count = read.map(item -> item.as(Tries.class).count()).orElse(0) + 1;
    Item item =
        Item.of(key, count, new Tries(count, clock.millis()))
            .expiringAt(clock.millis() + FORGOTTEN_AFTER);
    return table.put(item, read.map(old -> Expect.version(old.version())).orElse(Expect.ABSENT));
  }

  /**
   * Returns how long the address still has to wait. The wait doubles with each attempt past the
   * free ones.
   */
  private long waitLeft(Optional<Item> item, int free) {
    return item.map(stored -> stored.as(Tries.class))
        .filter(tries -> tries.count() >= free)
        .map(
            tries ->
                tries.latest()
                    + Math.min(LONGEST_WAIT, FIRST_WAIT << Math.min(tries.count() - free, 20))
                    - clock.millis())
        .orElse(0L);
  }

  /**
   * Returns the key by which an address is counted. For IPv6 that is the /64 network, since a
   * customer can use any address in it.
   */
  private static String network(String address) {
    if (!address.matches("[0-9a-fA-F]*:[0-9a-fA-F:.]+")) {
      return Excerpts.of(address, 64);
    }
    try {
      byte[] bytes = InetAddress.getAllByName("[" + address + "]")[0].getAddress();
      return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
    } catch (UnknownHostException malformed) {
      return Excerpts.of(address, 64);
    }
  }
}
