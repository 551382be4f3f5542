package dev.keelson.kraken;

import dev.keelson.client.ExchangeClient;
import dev.keelson.event.EventTime;
import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.outbound.Sleeper;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The nonce lock and rate limiter of Kraken's API keys, shared by all instances through the table.
 * One call at a time may use a key, since Kraken refuses a nonce that is not above the last one to
 * arrive. A query also waits until the key's rate counter has room for it.
 */
final class KrakenKeyLimiter {
  private static final Duration LEASE = ExchangeClient.REQUEST_TIMEOUT.plusSeconds(5);
  private static final Duration MAX_WAIT = Duration.ofSeconds(20);
  private static final Duration POLL = Duration.ofMillis(40);

  /**
   * The most points that calls may fill. The lowest tier's counter holds 15, and one is spared
   * since it drains in steps.
   */
  static final int MAX_POINTS = 14;

  /** The time in which the counter drains by one point, at 0.33 points a second. */
  private static final long MILLIS_PER_POINT = 3031;

  /**
   * The body of a key's item, whose version is the last nonce.
   *
   * @param drainedAt when the counter will be back at 0
   */
  private record State(long takenUntil, long drainedAt) {
    /** Reads the state. In format 1 the body is {@code takenUntil} alone. */
    static State of(Item item) {
      return item.body().startsWith("{") ? item.as(State.class) : new State(item.as(Long.class), 0);
    }
  }

  private record Lease(long nonce, long drainedAt) {}

  private final Table table;
  private final Clock clock;
  private final Sleeper sleeper;

  KrakenKeyLimiter(Table table, Clock clock, Sleeper sleeper) {
    this.table = table;
    this.clock = clock;
    this.sleeper = sleeper;
  }

  /**
   * Runs a call under the key's lock, with a fresh nonce. The cost is in points of the rate
   * counter.
   */
  <T> T withNonce(String apiKey, int cost, long notAfter, LongFunction<T> call) {
    if (clock.millis() >= notAfter) {
      throw ExchangeClient.outOfTime();
    }
    Key key = key(apiKey);
    Lease lease = acquire(key, cost, Math.min(notAfter, clock.millis() + MAX_WAIT.toMillis()));
    try {
      return call.apply(lease.nonce());
    } finally {
      release(key, lease);
    }
  }

  /** Returns how many points the rate counter can take without a wait. */
  long freePoints(String apiKey) {
    long drainedAt = current(table.get(key(apiKey))).drainedAt();
    return MAX_POINTS + Math.floorDiv(Math.min(0, clock.millis() - drainedAt), MILLIS_PER_POINT);
  }

  /**
   * Waits for the lock and for room in the counter. The lock stays free during the wait for room,
   * so an order can overtake a query.
   */
  private Lease acquire(Key key, int cost, long giveUp) {
    while (true) {
      Optional<Item> read = table.get(key);
      State state = current(read);
      long now = clock.millis();
      long nonce = Math.max(now, read.map(Item::version).orElse(0L) + 1);
      long drainedAt = Math.max(now, state.drainedAt()) + cost * MILLIS_PER_POINT;
      long untilRoom = cost == 0 ? 0 : drainedAt - MAX_POINTS * MILLIS_PER_POINT - now;
      if (untilRoom <= 0
          && state.takenUntil() <= now
          && table.put(
              Item.of(key, nonce, new State(now + LEASE.toMillis(), drainedAt)),
              read.map(item -> Expect.version(item.version())).orElse(Expect.ABSENT))) {
        return new Lease(nonce, drainedAt);
      }
      long wait = Math.max(POLL.toMillis(), untilRoom);
      if (now + wait >= giveUp) {
        throw new ExchangeFailure(
            ExchangeFailure.Kind.NOT_NOW,
            "too many calls are waiting for this Kraken key; give some runs a key of their own");
      }
      sleeper.sleep(Duration.ofMillis(wait));
    }
  }

  /** Returns a key's state, without any times that were stored while the clock was ahead. */
  private State current(Optional<Item> item) {
    long now = clock.millis();
    return item.map(State::of)
        .filter(state -> !EventTime.isAhead(Math.max(state.takenUntil(), state.drainedAt()), now))
        .orElse(new State(0, 0));
  }

  private void release(Key key, Lease lease) {
    try {
      table.put(
          Item.of(key, lease.nonce(), new State(0, lease.drainedAt())),
          Expect.version(lease.nonce()));
    } catch (StorageException lapsesByItself) {
      // The lease expires by itself. Throwing here would lose the exchange's answer.
    }
  }

  private static Key key(String apiKey) {
    return new Key("nonce#" + SecureTokens.hashOf(apiKey), "nonce");
  }
}
