package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds where a config counts on the bid and the ask being apart. */
final class SpreadUse {
  private static final Pattern QUOTE = Pattern.compile("(?i)\\b(?:bid|ask)\\b");
  private static final Set<String> PRICES = Set.of("price", "limit_price");
  private static final Set<String> PROSE =
      Set.of("description", "text", "patterns", "payload", "url", "context_id", "name");
  private static final String ADVICE = "candles have no spread; give one with --spread";

  private final List<String> warnings = new ArrayList<>();
  private final Set<String> read = new HashSet<>();

  private SpreadUse() {}

  /** Returns the warnings for a backtest of this config without a spread. */
  static List<String> warnings(JsonNode config) {
    SpreadUse use = new SpreadUse();
    use.visit(config, "", "");
    return use.warnings.isEmpty() && use.read.size() > 1
        ? List.of("the config reads both the bid and the ask, which are equal here, as " + ADVICE)
        : use.warnings;
  }

  private void visit(JsonNode node, String field, String path) {
    if (node.isTextual()) {
      String text = node.asText().strip().toLowerCase(Locale.ROOT);
      if (PRICES.contains(field) && QUOTE.matcher(text).matches()) {
        warnings.add(
            "%s: an order at the %s mostly fills at once and for nothing here, as %s"
                .formatted(path, text, ADVICE));
      }
      QUOTE.matcher(text).results().forEach(quote -> read.add(quote.group()));
    }
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      visit(node.get(i), field, path + "[" + i + "]");
    }
    node.forEachEntry(
        (name, value) -> {
          if (field.equals("strategies") || !PROSE.contains(name)) {
            visit(value, name, path.isEmpty() ? name : path + "." + name);
          }
        });
  }
}
