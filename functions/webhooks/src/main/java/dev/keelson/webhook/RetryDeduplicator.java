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
 * Tells a sender's retry from a new signal with the same body. A marker is written for a body
 * before the message is stored, and removed before the sender gets its 200. A marker that remains
 * therefore belongs to a post that failed. It has to be written first, since a table that has just
 * failed could not record the failure.
 */
@Singleton
final class RetryDeduplicator {

  /**
   * How long a marker is kept. TradingView sends an alert again up to three times, five seconds
   * apart.
   */
  private static final long RETRIES_WITHIN = Times.MINUTE;

  /**
   * The age up to which a marker may belong to a post that is still under way. TradingView waits
   * three seconds.
   */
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
   * Calls {@code store} with an id for the message. A retry gets the id of the failed post, and any
   * other post a new id.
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
   * Waits for the post that holds the marker, and returns the marker if that post has failed. Empty
   * if it has succeeded, or another post has taken the marker over.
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

  /**
   * Marks a post as failed, so that its retry need not wait. The retry also works if this write
   * fails.
   */
  private void markAsFailed(Item marker, RuntimeException failure) {
    try {
      table.put(
          item(marker.key(), marker.as(Marker.class).id(), 0), Expect.version(marker.version()));
    } catch (StorageException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }

  /**
   * Removes the marker of a stored signal. If that fails, the failure is thrown only if the marker
   * is certainly still there, since a retry without the marker would count as a second signal.
   */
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
