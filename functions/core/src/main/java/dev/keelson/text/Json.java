package dev.keelson.text;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;

/** JSON as Keelson writes it: snake_case names, decimals as plain strings, no nulls. */
public final class Json {
  private Json() {}

  /**
   * Holds the mapper, so that it is built only at its first use. Building it takes longer than a
   * small backtest.
   */
  private static final class Shared {
    static final ObjectMapper MAPPER =
        JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            // During a deployment, the old code reads what the new code wrote.
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .withConfigOverride(
                BigDecimal.class,
                decimal -> decimal.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING)))
            .build();
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  public static String write(Object value) {
    try {
      return Shared.MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("cannot write " + value.getClass().getSimpleName(), e);
    }
  }

  /**
   * Streams a large value to a writer, without holding its whole text in memory. The writer stays
   * open.
   */
  public static void write(Object value, Writer to) {
    try {
      Shared.MAPPER.writer().without(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeValue(to, value);
    } catch (IOException e) {
      throw new IllegalStateException("cannot write " + value.getClass().getSimpleName(), e);
    }
  }

  /** Reads what Keelson wrote itself. Text from users goes through a schema instead. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return Shared.MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("cannot read " + type.getSimpleName(), e);
    }
  }

  /** Reads another system's reply. Anything but JSON gives a node without properties. */
  public static JsonNode readOrMissing(String text) {
    try {
      return Shared.MAPPER.readTree(text);
    } catch (JsonProcessingException | NumberFormatException e) {
      return JsonNodeFactory.instance.missingNode();
    }
  }

  public static JsonNode tree(Object value) {
    return Shared.MAPPER.valueToTree(value);
  }

  public static <T> T convert(Object value, Class<T> type) {
    return Shared.MAPPER.convertValue(value, type);
  }
}
