package dev.keelson.webhook;

import dev.keelson.inbound.SignalUrl;
import dev.keelson.secret.SecureTokens;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.storage.Key;
import dev.keelson.storage.StorageException;
import dev.keelson.storage.Table;
import dev.keelson.text.Times;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Tells a sender's repeat from a new signal with the same body. A body is marked before it is
 * stored, since a table that has just failed cannot be told so, and the mark is removed before the
 * sender gets its 200. So a mark that stays is that of a post which failed.
 */
@Singleton
final class RetryDeduplicator {

  /** TradingView sends an alert again up to three times, five seconds apart. */
  private static final long RETRIES_WITHIN = Times.MINUTE;

  /** A younger mark may be that of a post still under way. TradingView waits three seconds. */
  private static final long UNDER_WAY_FOR = 2000;

  private static final long POLL = 20;

  private final Table table;
  private final Clock clock;

  private record Marker(String id, long start) {}

  RetryDeduplicator(Table table, Clock clock) {
    this.table = table;
    this.clock = clock;
  }

  /**
   * Hands the store an id for the message: that of the failed post which it repeats, or a new one.
   */
  void storeOnce(SignalUrl signal, String body, Consumer<String> store) {
    Item marker =
        placeMarker(new Key("failed#" + signal.id(), "post " + SecureTokens.hashOf(body)));
    try {
      store.accept(marker.as(Marker.class).id());
    } catch (RuntimeException failure) {
      markAsFailed(marker, failure);
      throw failure;
    }
    remove(marker);
  }

  private Item placeMarker(Key key) {
    while (true) {
      Item fresh = item(key, SecureTokens.id(), clock.millis());
      if (table.put(fresh, Expect.ABSENT)) {
        return fresh;
      }
      Item left = abandonedMarker(key).orElse(null);
      if (left != null) {
        Item taken = item(key, left.as(Marker.class).id(), clock.millis());
        if (table.put(taken, Expect.version(left.version()))) {
          return taken;
        }
      }
    }
  }

  /**
   * Waits for the post that has the mark. Empty if it has ended well, or another has taken over.
   */
  private Optional<Item> abandonedMarker(Key key) {
    Optional<Item> marker = table.get(key);
    long wait =
        marker
            .map(item -> item.as(Marker.class).start() + UNDER_WAY_FOR - clock.millis())
            .orElse(0L);
    for (long left = Math.min(wait, UNDER_WAY_FOR); left > 0; left -= POLL) {
      LockSupport.parkNanos(Duration.ofMillis(POLL).toNanos());
      if (!table.get(key).equals(marker)) {
        return Optional.empty();
      }
    }
    return marker;
  }

  /** It only spares the repeat its wait. */
  private void markAsFailed(Item marker, RuntimeException failure) {
    try {
      table.put(
          item(marker.key(), marker.as(Marker.class).id(), 0), Expect.version(marker.version()));
    } catch (StorageException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  /** The signal is stored by now, so a repeat is asked for only if it is sure to find the mark. */
  private void remove(Item marker) {
    try {
      table.delete(marker.key(), Expect.version(marker.version()));
    } catch (StorageException failure) {
      if (isCertainlyThere(marker)) {
        markAsFailed(marker, failure);
        throw failure;
      }
    }
  }

  private boolean isCertainlyThere(Item marker) {
    try {
      return table.get(marker.key()).equals(Optional.of(marker));
    } catch (StorageException unknown) {
      return false;
    }
  }

  private Item item(Key key, String id, long start) {
    return Item.of(key, SecureTokens.version(), new Marker(id, start))
        .expiringAt(clock.millis() + RETRIES_WITHIN);
  }
}
