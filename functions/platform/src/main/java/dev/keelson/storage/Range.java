package dev.keelson.storage;

import org.jspecify.annotations.Nullable;

/**
 * A range of one partition's items, in order of sort key.
 *
 * @param after the sort key after which the range starts, in the direction of reading
 */
public record Range(String partition, @Nullable String after, boolean descending, int limit) {
  public static Range all(String partition) {
    return new Range(partition, null, false, Integer.MAX_VALUE);
  }

  public static Range last(String partition, int limit) {
    return new Range(partition, null, true, limit);
  }

  public Range beyond(@Nullable String sort) {
    return new Range(partition, sort, descending, limit);
  }
}
