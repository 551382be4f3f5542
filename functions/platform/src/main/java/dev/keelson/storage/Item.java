package dev.keelson.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.text.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One stored document.
 *
 * @param version what conditional writes compare
 * @param expiresAt from when on it counts as absent. It is kept to the second, rounded up
 * @param due its entry in the index of due work, if it has one
 * @param format the oldest whose readers understand it
 */
public record Item(
    Key key,
    long version,
    String body,
    @Nullable Instant expiresAt,
    @Nullable Due due,
    int format) {
  /** The newest format that this build writes and reads. */
  public static final int FORMAT = 3;

  /** DynamoDB's 400 KB, less room for the keys and the other attributes. */
  public static final int MAX_BODY_BYTES = 396 * 1024;

  /**
   * When an item needs work.
   *
   * @param group items with the same one are best worked on together
   */
  public record Due(long at, String group) {}

  /** Thrown for an item above the size limit. Nothing was written. */
  public static final class TooLarge extends StorageException {
    private TooLarge(Key key) {
      super("the item " + key + " is larger than the limit of 400 KB");
    }
  }

  public Item {
    // No character takes more than three bytes, so most bodies need no counting.
    if (body.length() > MAX_BODY_BYTES / 3 && body.getBytes(UTF_8).length > MAX_BODY_BYTES) {
      throw new TooLarge(key);
    }
    if (expiresAt != null && expiresAt.getNano() > 0) {
      expiresAt = Instant.ofEpochSecond(expiresAt.getEpochSecond() + 1);
    }
  }

  public Item(Key key, long version, String body, @Nullable Instant expiresAt, @Nullable Due due) {
    this(key, version, body, expiresAt, due, Formats.of(key));
  }

  public static Item of(Key key, long version, Object value) {
    return new Item(key, version, Json.write(value), null, null);
  }

  public Item expiringAt(long time) {
    return new Item(key, version, body, Instant.ofEpochMilli(time), due, format);
  }

  public <T> T as(Class<T> type) {
    return Json.read(body, type);
  }

  /** Refuses an item from a newer Keelson, which this one would damage by writing it back. */
  public static int checkFormat(Key key, long format) {
    if (format > FORMAT) {
      throw new StorageException(
          "%s has format %d, and this Keelson reads up to %d; upgrade it"
              .formatted(key, format, FORMAT));
    }
    return (int) format;
  }
}
