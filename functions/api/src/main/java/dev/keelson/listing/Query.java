package dev.keelson.listing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request's query parameters. An invalid parameter is reported as a fault under its own name. */
public record Query(Map<String, String> values) {
  private static final int DEFAULT_LIMIT = 50;
  private static final int MAX_LIMIT = 500;
  private static final Type<String> CURSOR =
      Types.matching("[\\w:.+-]{1,100}", "must be a next_cursor from an earlier reply");

  public int limit() {
    return number("limit", DEFAULT_LIMIT, MAX_LIMIT);
  }

  public @Nullable String cursor() {
    return find("cursor", CURSOR).orElse(null);
  }

  public int number(String name, int fallback, int max) {
    String text = values.getOrDefault(name, "");
    if (text.isEmpty()) {
      return fallback;
    }
    JsonNode value =
        Decimals.parse(text)
            .<JsonNode>map(JsonNodeFactory.instance::numberNode)
            .orElse(TextNode.valueOf(text));
    return Types.integer(1, max).parse(Json.object().set(name, value), name);
  }

  public <T> Optional<T> find(String name, Type<T> type) {
    return values.getOrDefault(name, "").isEmpty()
        ? Optional.empty()
        : Optional.of(get(name, type));
  }

  public <T> T get(String name, Type<T> type) {
    return type.parse(Json.tree(values), name);
  }
}
