package dev.keelson.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some of a partition's items, newest first.
 *
 * @param next where the next page starts, or null after the last
 */
public record Page<T>(List<T> values, @Nullable String next) {
  /**
   * The most characters in one page. That is well within Lambda's 6 MB, even if each character has
   * to be escaped.
   */
  private static final int MAX_CHARACTERS = 1_500_000;

  private static final int ITEMS_PER_QUERY = 100;

  /**
   * Reads one page, at a cost that depends on the limit alone. A page of very large items may be
   * shorter than the limit.
   */
  public static <T> Page<T> newest(
      Table table, String partition, @Nullable String before, int limit, Class<T> type) {
    List<T> values = new ArrayList<>();
    String last = before;
    int characters = 0;
    while (true) {
      int wanted = Math.min(ITEMS_PER_QUERY, limit + 1 - values.size());
      List<Item> items = table.query(Range.last(partition, wanted).beyond(last));
      for (Item item : items) {
        if (values.size() == limit || characters > MAX_CHARACTERS) {
          return new Page<>(values, last);
        }
        values.add(item.as(type));
        characters += item.body().length();
        last = item.key().sort();
      }
      if (items.size() < wanted) {
        return new Page<>(values, null);
      }
    }
  }
}
