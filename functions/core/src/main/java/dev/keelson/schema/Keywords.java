package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Accepts keywords in any letter case, and corrects their spelling in the document. Code that reads
 * the stored document, such as the search for secrets, can then compare them exactly.
 */
public final class Keywords {
  private record Respelled(String keyword) {}

  private Keywords() {}

  static Optional<String> find(String written, Collection<String> keywords, Place at) {
    if (keywords.contains(written)) {
      return Optional.of(written);
    }
    Optional<String> found = keywords.stream().filter(written::equalsIgnoreCase).findFirst();
    found.map(Respelled::new).ifPresent(at::note);
    return found;
  }

  /** Returns the document with each keyword that the findings noted in its proper spelling. */
  public static JsonNode respell(JsonNode document, Findings findings) {
    Map<String, String> byPath = new HashMap<>();
    findings
        .notes(Respelled.class)
        .forEach(note -> byPath.put(note.place().path(), note.fact().keyword()));
    return byPath.isEmpty() ? document : respell(document, findings.root(), byPath);
  }

  private static JsonNode respell(JsonNode node, Place at, Map<String, String> byPath) {
    if (node instanceof ObjectNode object) {
      ObjectNode copy = object.objectNode();
      object.forEachEntry((name, value) -> copy.set(name, respell(value, at.field(name), byPath)));
      return copy;
    }
    if (node instanceof ArrayNode list) {
      ArrayNode copy = list.arrayNode();
      list.forEach(element -> copy.add(respell(element, at.index(copy.size()), byPath)));
      return copy;
    }
    String keyword = byPath.get(at.path());
    return keyword != null && keyword.equalsIgnoreCase(node.asText())
        ? TextNode.valueOf(keyword)
        : node;
  }
}
