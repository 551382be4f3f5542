package dev.keelson.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Findings;
import dev.keelson.step.Family;
import dev.keelson.step.Tally;
import dev.keelson.strategy.Config;
import dev.keelson.text.Json;
import java.util.Map;

/** Lists a config's tools, each with how often it permitted, refused and failed. */
final class ToolCounts {
  private ToolCounts() {}

  static ArrayNode of(Config config, Map<String, Tally> tallies) {
    ArrayNode tools = Json.array();
    for (Findings.Note<Family.Member> note : config.findings().notes(Family.Member.class)) {
      String path = note.place().path();
      if (note.fact().family().equals("tools")) {
        ObjectNode tool = tools.addObject().put("path", path).put("type", note.fact().type());
        tallies.getOrDefault(path, new Tally()).addTo(tool);
        JsonNode written = writtenAt(config, path);
        JsonNode formula = written.isObject() ? written.path("when") : written;
        if (formula.isTextual()) {
          tool.put("when", formula.asText().strip());
        }
      }
    }
    return tools;
  }

  /**
   * The config's text of the tool at that path. A single trigger may be written without its list.
   */
  private static JsonNode writtenAt(Config config, String path) {
    JsonNode node = config.source();
    String withinStrategy = path;
    for (Map.Entry<String, JsonNode> strategy : node.path("strategies").properties()) {
      String prefix = config.pathPrefix(strategy.getKey());
      if (path.startsWith(prefix + "tools[")) {
        node = strategy.getValue();
        withinStrategy = path.substring(prefix.length());
      }
    }
    for (String part : withinStrategy.split("\\.|(?=\\[)", -1)) {
      if (!part.startsWith("[")) {
        node = node.path(part);
      } else if (node.isArray()) {
        node = node.path(Integer.parseInt(part.substring(1, part.length() - 1)));
      }
    }
    return node;
  }
}
