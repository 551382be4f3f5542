package dev.keelson.schema;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Documents.StreamedList;
import dev.keelson.schema.Fault.Code;
import dev.keelson.text.Excerpts;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses JSON, with comments allowed, into a tree with exact numbers. */
final class JsonDocument {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_JAVA_COMMENTS).build();

  /** The most characters that are kept of one streamed item, or of the fields beside the list. */
  private static final int MAX_ITEM_SIZE = 1_000_000;

  /** What a value counts toward that size besides its text, so that endless lists reach it too. */
  private static final int VALUE_SIZE = 10;

  private static final JsonFactory STREAMING_FACTORY =
      FACTORY
          .rebuild()
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(MAX_ITEM_SIZE).build())
          .build();

  /**
   * Matches the messages of Jackson about a bracket where a value or a key should follow a comma.
   */
  private static final Pattern BRACKET_AFTER_COMMA =
      Pattern.compile("Unexpected character \\('(]'.*expected a|}'.*to start field name)");

  private final @Nullable StreamedList streamed;
  private long itemSize;

  private JsonDocument(@Nullable StreamedList streamed) {
    this.streamed = streamed;
  }

  static JsonNode parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonDocument(null).document(parser, e -> followsComma(text, e.getLocation()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode parse(Reader source, StreamedList streamed) throws IOException {
    try (JsonParser parser = STREAMING_FACTORY.createParser(source)) {
      return new JsonDocument(streamed)
          .document(parser, e -> BRACKET_AFTER_COMMA.matcher(e.getOriginalMessage()).lookingAt());
    }
  }

  private JsonNode document(JsonParser parser, Predicate<JsonProcessingException> isTrailingComma)
      throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw Documents.empty();
      }
      JsonNode root = value(parser, 1);
      if (parser.nextToken() != null) {
        throw fault(Code.SYNTAX, parser.currentTokenLocation(), "more text follows the document");
      }
      return root;
    } catch (JsonProcessingException e) {
      if (streamed != null && e.getOriginalMessage().startsWith("String value length")) {
        throw tooLong(parser);
      }
      JsonLocation at = requireNonNullElse(e.getLocation(), parser.currentLocation());
      throw fault(
          Code.SYNTAX,
          at,
          e.getLocation() != null && isTrailingComma.test(e)
              ? "not valid JSON: remove the comma before this bracket"
              : problem(e));
    } catch (NumberFormatException e) {
      throw fault(Code.SYNTAX, parser.currentTokenLocation(), "this number is out of range");
    }
  }

  private JsonNode value(JsonParser parser, int depth) throws IOException {
    if (depth > Documents.MAX_DEPTH) {
      throw fault(Code.TOO_DEEP, parser.currentTokenLocation(), Documents.tooDeep());
    }
    if (streamed != null) {
      itemSize += VALUE_SIZE + parser.getTextLength();
      if (itemSize > MAX_ITEM_SIZE) {
        throw tooLong(parser);
      }
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, depth, key -> depth > 1 || isWantedAtTop(key));
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        if (depth == 2 && streamed != null && streamed.name().equals(parser.currentName())) {
          stream(parser, streamed);
        } else {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            array.add(value(parser, depth + 1));
          }
        }
        yield array;
      }
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_NUMBER_INT -> NODES.numberNode(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDecimalValue());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  private void stream(JsonParser parser, StreamedList list) throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      itemSize = 0;
      list.each()
          .accept(
              parser.isExpectedStartObjectToken()
                  ? object(parser, 3, list.fields()::contains)
                  : value(parser, 3));
    }
  }

  private boolean isWantedAtTop(String key) {
    return streamed == null || streamed.name().equals(key) || streamed.besides().contains(key);
  }

  /** Reads an object, and skips the fields that are not wanted. */
  private JsonNode object(JsonParser parser, int depth, Predicate<String> wanted)
      throws IOException {
    ObjectNode object = NODES.objectNode();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (streamed == null && object.has(key)) {
        throw fault(Code.DUPLICATE, parser.currentTokenLocation(), Documents.repeated(key));
      }
      parser.nextToken();
      if (wanted.test(key)) {
        itemSize += key.length();
        object.set(key, value(parser, depth + 1));
      } else {
        parser.skipChildren();
      }
    }
    return object;
  }

  private static boolean followsComma(String text, JsonLocation at) {
    int end = (int) at.getCharOffset();
    return (text.startsWith("}", end) || text.startsWith("]", end))
        && text.substring(0, end).stripTrailing().endsWith(",");
  }

  /**
   * Returns Jackson's message without its advice to programmers, and without any word that may be a
   * secret.
   */
  private static String problem(JsonProcessingException e) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the JSON ends too early; a closing quote, ] or } is missing";
    }
    if (message.startsWith("Unrecognized token")) {
      return "not valid JSON: text must be in double quotes";
    }
    String brief = message.replaceFirst("(?s)(: enable `| \\(for | \\(\\d+, from `).*", "");
    return "not valid JSON: " + Excerpts.of(brief, 200);
  }

  private static InvalidDocument tooLong(JsonParser parser) {
    return fault(
        Code.OUT_OF_RANGE,
        parser.currentTokenLocation(),
        "this text is longer than 1,000,000 characters; remove it from the file");
  }

  private static InvalidDocument fault(Code code, JsonLocation at, String problem) {
    return Documents.fault(code, at.getLineNr(), at.getColumnNr(), problem);
  }
}
