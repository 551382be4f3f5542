package dev.keelson.listing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.directory.NamedEntity;
import dev.keelson.schema.Fault;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Types;
import dev.keelson.storage.Page;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Json;
import dev.keelson.text.Spelled;
import dev.keelson.text.Times;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Filters, sorts and pages the lists of replies. */
public final class ListReplies {
  public static final List<String> PARAMETERS =
      List.of(
          "limit",
          "page",
          "filter-name-includes",
          "sort-1-name",
          "sort-1-created-at",
          "sort-1-updated-at");
  public static final List<String> CURSOR_PARAMETERS = List.of("limit", "cursor");

  private static final String FILTER = "filter-name-includes";
  private static final Pattern SORT =
      Pattern.compile("sort-([0-9]{1,9})-(name|created-at|updated-at)");

  private enum SortOrder implements Spelled {
    ASC,
    DESC
  }

  private ListReplies() {}

  /** Returns the JSON properties that every named entity has. */
  public static ObjectNode describe(NamedEntity thing) {
    return Json.object()
        .put("id", thing.id())
        .put("created_at", Times.formatExactly(thing.createdAt()))
        .put("updated_at", Times.formatExactly(thing.updatedAt()))
        .put("name", thing.name());
  }

  /** Returns one filtered and sorted page. The query is validated before anything is read. */
  public static <T extends NamedEntity> ObjectNode page(
      Query query, String plural, Supplier<List<T>> all, Function<T, JsonNode> view) {
    Comparator<NamedEntity> order = order(query);
    int limit = query.limit();
    long skipped = (query.number("page", 1, Integer.MAX_VALUE) - 1L) * limit;
    String part = query.values().getOrDefault(FILTER, "").toLowerCase(Locale.ROOT);
    List<T> matching =
        all.get().stream()
            .filter(thing -> thing.name().toLowerCase(Locale.ROOT).contains(part))
            .sorted(order)
            .toList();
    ObjectNode reply = Json.object().put("page_count", (matching.size() + limit - 1) / limit);
    matching.stream().skip(skipped).limit(limit).map(view).forEach(reply.putArray(plural)::add);
    return reply;
  }

  public static <T> ObjectNode newest(String plural, Page<T> page, Function<T, JsonNode> view) {
    ObjectNode reply = Json.object();
    page.values().stream().map(view).forEach(reply.putArray(plural)::add);
    return reply.put("next_cursor", page.next());
  }

  /**
   * Returns the order that the query asks for. Ties go by age and then by id, so that pages never
   * overlap.
   */
  private static Comparator<NamedEntity> order(Query query) {
    Map<Integer, Comparator<NamedEntity>> byIndex = new TreeMap<>();
    for (String key : query.values().keySet()) {
      Matcher sort = SORT.matcher(key);
      if (sort.matches()) {
        Comparator<NamedEntity> by = by(sort.group(2));
        boolean descending = query.get(key, Types.oneOf(SortOrder.values())) == SortOrder.DESC;
        if (byIndex.put(Integer.valueOf(sort.group(1)), descending ? by.reversed() : by) != null) {
          throw new InvalidDocument(
              key, Fault.Code.DUPLICATE, "another sort key has the same index");
        }
      } else if (key.startsWith("sort") || (key.startsWith("filter") && !key.equals(FILTER))) {
        throw new InvalidDocument(
            Excerpts.of(key, 100),
            Fault.Code.UNKNOWN_FIELD,
            "unknown key; use "
                + FILTER
                + ", or sort-1-name, sort-2-created-at, sort-3-updated-at with any index");
      }
    }
    return Stream.concat(
            byIndex.values().stream(),
            Stream.of(by("created-at"), Comparator.comparing(NamedEntity::id)))
        .reduce(Comparator::thenComparing)
        .orElseThrow();
  }

  private static Comparator<NamedEntity> by(String key) {
    return switch (key) {
      case "name" -> Comparator.comparing(NamedEntity::name, String.CASE_INSENSITIVE_ORDER);
      case "created-at" -> Comparator.comparingLong(NamedEntity::createdAt);
      default -> Comparator.comparingLong(NamedEntity::updatedAt);
    };
  }
}
