package dev.keelson.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Fault.Code;
import dev.keelson.text.Excerpts;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * YAML 1.2 as a JSON tree. It is built from the parser's events, so that numbers stay exact and
 * depth and aliases are bounded before anything is expanded.
 */
final class YamlDocument {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?([0-9]{1,99}(\\.[0-9]{0,99})?|\\.[0-9]{1,99})([eE][+-]?[0-9]{1,8})?");
  private static final long MAX_EXPANDED = 1 << 20;

  private record Anchored(JsonNode node, long size) {}

  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** The characters and nodes read so far, with each alias counted at its expanded size. */
  private long size;

  private YamlDocument(String text) {
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  static JsonNode parse(String text) {
    try {
      return new YamlDocument(text).document();
    } catch (MarkedYamlEngineException e) {
      String problem =
          e.getProblemMark().filter(at -> isAtTab(text, at)).isPresent()
              ? "this line has a tab where YAML takes only spaces; replace it with spaces"
              : Excerpts.of(e.getProblem(), 200);
      throw fault(Code.SYNTAX, e.getProblemMark(), "not valid YAML: " + problem);
    } catch (YamlEngineException e) {
      throw new InvalidDocument(Code.SYNTAX, "neither JSON nor YAML: " + e.getMessage());
    }
  }

  private static boolean isAtTab(String text, Mark at) {
    String line = text.lines().skip(at.getLine()).findFirst().orElse("");
    return line.matches("(?s)[ -]*+\t.*") || line.startsWith("\t", at.getColumn());
  }

  private JsonNode document() {
    events.next();
    if (events.next().getEventId() == Event.ID.StreamEnd) {
      throw Documents.empty();
    }
    JsonNode root = value(events.next(), 1);
    events.next();
    Event after = events.next();
    if (after.getEventId() != Event.ID.StreamEnd) {
      throw fault(Code.SYNTAX, after.getStartMark(), "a second document starts here");
    }
    return root;
  }

  private JsonNode value(Event event, int depth) {
    if (depth > Documents.MAX_DEPTH) {
      throw fault(Code.TOO_DEEP, event.getStartMark(), Documents.tooDeep());
    }
    if (event instanceof AliasEvent alias) {
      return resolve(alias);
    }
    long before = size++;
    JsonNode node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : event.getEventId() == Event.ID.SequenceStart ? list(depth) : object(depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, size - before)));
    return node;
  }

  private JsonNode resolve(AliasEvent alias) {
    String name = alias.getAlias().getValue();
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw fault(Code.SYNTAX, alias.getStartMark(), "no anchor is named " + Excerpts.quote(name));
    }
    size += anchored.size();
    if (size > MAX_EXPANDED) {
      throw fault(Code.TOO_LARGE, alias.getStartMark(), "the aliases expand to more than 1 MB");
    }
    return anchored.node();
  }

  private JsonNode list(int depth) {
    ArrayNode list = NODES.arrayNode();
    for (Event next = events.next();
        next.getEventId() != Event.ID.SequenceEnd;
        next = events.next()) {
      list.add(value(next, depth + 1));
    }
    return list;
  }

  private JsonNode object(int depth) {
    ObjectNode object = NODES.objectNode();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      if (!(next instanceof ScalarEvent key)) {
        throw fault(Code.SYNTAX, next.getStartMark(), "a key must be text; put {{...}} in quotes");
      }
      if (object.has(key.getValue())) {
        throw fault(Code.DUPLICATE, key.getStartMark(), Documents.repeated(key.getValue()));
      }
      size += key.getValue().length();
      object.set(key.getValue(), value(events.next(), depth + 1));
    }
    return object;
  }

  private JsonNode scalar(ScalarEvent scalar) {
    String text = scalar.getValue();
    size += text.length();
    if (!scalar.isPlain() || scalar.getTag().isPresent()) {
      return NODES.textNode(text);
    }
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> NODES.nullNode();
      case "true", "True", "TRUE" -> NODES.booleanNode(true);
      case "false", "False", "FALSE" -> NODES.booleanNode(false);
      default ->
          NUMBER.matcher(text).matches()
              ? NODES.numberNode(new BigDecimal(text))
              : NODES.textNode(text);
    };
  }

  private static InvalidDocument fault(Code code, Optional<Mark> mark, String problem) {
    return mark.map(at -> Documents.fault(code, at.getLine() + 1, at.getColumn() + 1, problem))
        .orElseGet(() -> new InvalidDocument(code, problem));
  }
}
