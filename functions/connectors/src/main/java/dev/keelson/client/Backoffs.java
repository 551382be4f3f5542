package dev.keelson.client;

import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.exchange.ExchangeFailure.Kind;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The pauses that one exchange host has asked for, of an address or of a key. They are kept in the
 * table, so that all instances observe them. A method that starts one returns the failure to throw.
 */
public final class Backoffs {
  /**
   * The longest that a rate limit pauses all instances. A ban can last for days, but it is of one
   * address, and the other instances have addresses of their own.
   */
  private static final long MAX_SHARED = 2 * Times.MINUTE;

  /** Repeating a wrong key can make an exchange lock out every key of the same address. */
  private static final long BAD_KEY = 15 * Times.MINUTE;

  private static final long CLOCK_TOLERANCE = Times.MINUTE;

  /** The kinds of signed request, which exchanges limit separately. */
  public enum RequestKind {
    ORDER,
    CANCEL,
    QUERY
  }

  /**
   * The body of a back-off's item, whose version is the time at which it ends.
   *
   * @param only null if it pauses every kind of request
   */
  private record Backoff(Kind kind, String reason, @Nullable RequestKind only) {}

  private record Ban(String reason, long until) {}

  private final String name;
  private final URI host;
  private final Table table;
  private final Clock clock;

  /** The ban on this instance's address. It holds only while the host's item is in the table. */
  private volatile @Nullable Ban ban;

  Backoffs(String name, URI host, Table table, Clock clock) {
    this.name = name;
    this.host = host;
    this.table = table;
    this.clock = clock;
  }

  /** Throws while the host is paused, or that kind of request of this key. */
  public void check(Credentials credentials, RequestKind request) {
    checkHost();
    Optional<Item> item = read(key(credentials));
    if (item.isPresent()) {
      Backoff backoff = item.get().as(Backoff.class);
      if (backoff.only() == null || backoff.only() == request) {
        throw failure(backoff, item.get().version());
      }
    }
  }

  /** Pauses a key that the exchange has refused. */
  public ExchangeFailure badKey(Credentials credentials, String reason) {
    String advice =
        "%s refused the API key (%s); check the key and secret in the exchange config, and the key's trading permission and allowed addresses";
    long until = clock.millis() + BAD_KEY;
    String text = paused(advice.formatted(name, reason), "request", until);
    return store(key(credentials), new Backoff(Kind.BAD_KEY, text, null), until, until);
  }

  /** Pauses one kind of request of one key, for a limit that counts by key or by account. */
  public ExchangeFailure pauseKey(
      Credentials credentials, RequestKind request, String reason, Duration duration) {
    long until = clock.millis() + Math.min(MAX_SHARED, duration.toMillis());
    String text =
        paused(name + " answered " + reason, request.name().toLowerCase(Locale.ROOT), until);
    return store(key(credentials), new Backoff(Kind.NOT_NOW, text, request), until, until);
  }

  /**
   * Pauses all requests of this instance for that long, and those of the others for a part of it.
   */
  public ExchangeFailure pauseHost(String reason, Duration duration) {
    long now = clock.millis();
    long until = now + duration.toMillis();
    long sharedUntil = Math.min(until, now + MAX_SHARED);
    String answer = name + " answered " + reason;
    ExchangeFailure failure =
        store(
            hostKey(),
            new Backoff(Kind.NOT_NOW, paused(answer, "request", sharedUntil), null),
            sharedUntil,
            until);
    ban = new Ban(paused(answer, "request from this address", until), until);
    return failure;
  }

  /** Ends the pause of a refused key, since a person may have corrected the key at the exchange. */
  public void clearBadKey(Credentials credentials) {
    table
        .get(key(credentials))
        .filter(item -> item.as(Backoff.class).kind() == Kind.BAD_KEY)
        .ifPresent(item -> table.delete(item.key(), Expect.ANYTHING));
  }

  /** Ends the host's pause for all instances, the banned one included. */
  public void clearHost() {
    table.get(hostKey()).ifPresent(item -> table.delete(item.key(), Expect.ANYTHING));
  }

  void checkHost() {
    Ban own = ban;
    Optional<Item> item = read(hostKey());
    long now = clock.millis();
    if (item.isEmpty()) {
      if (own != null) {
        ban = null;
      }
    } else if (now < item.get().version()) {
      throw failure(item.get().as(Backoff.class), item.get().version());
    } else if (own != null && now < own.until()) {
      // No time to retry is named, since the next attempt may be another instance's.
      throw new ExchangeFailure(Kind.NOT_NOW, own.reason());
    }
  }

  /** Reads a back-off. Drops one that ends too late to have been stored under a correct clock. */
  private Optional<Item> read(Key key) {
    Optional<Item> item = table.get(key);
    if (item.isPresent()) {
      long longest = item.get().as(Backoff.class).kind() == Kind.BAD_KEY ? BAD_KEY : MAX_SHARED;
      if (item.get().version() > clock.millis() + longest + CLOCK_TOLERANCE) {
        // It is replaced by an expired item, since evaluate may not delete.
        table.put(
            Item.of(key, 0, item.get().as(Backoff.class))
                .expiringAt(clock.millis() - CLOCK_TOLERANCE),
            Expect.version(item.get().version()));
        return Optional.empty();
      }
    }
    return item;
  }

  private ExchangeFailure store(Key key, Backoff backoff, long until, long expiresAt) {
    table.put(Item.of(key, until, backoff).expiringAt(expiresAt), Expect.notNewerThan(until));
    return failure(backoff, until);
  }

  /** A refused key gets no time to retry, since a person can end its pause at any time. */
  private static ExchangeFailure failure(Backoff backoff, long until) {
    return new ExchangeFailure(
        backoff.kind(), "", backoff.reason(), backoff.kind() == Kind.BAD_KEY ? 0 : until);
  }

  private static String paused(String reason, String what, long until) {
    return "%s; no %s is sent until %s".formatted(reason, what, Times.format(until));
  }

  private Key hostKey() {
    return key(host.toString());
  }

  private Key key(Credentials credentials) {
    return key(host + " " + credentials.fingerprint());
  }

  private static Key key(String scope) {
    return new Key("rest#" + SecureTokens.hashOf(scope), "rest");
  }
}
