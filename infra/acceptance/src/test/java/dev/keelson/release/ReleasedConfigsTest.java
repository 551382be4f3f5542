package dev.keelson.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A line of the recording is a whole config's {@code text}, or a {@code part} that goes {@code in}
 * a place of a config, {@code with} the values that each of its fields took, one at a time.
 */
class ReleasedConfigsTest {
  @ParameterizedTest
  @EnumSource
  void aConfigThatWasValidStaysValid(Release release) throws IOException {
    List<String> configs =
        Recording.of(release, "configs.jsonl").facts().stream()
            .flatMap(line -> configs(Json.read(line, JsonNode.class)))
            .toList();

    assertThat(configs)
        .isNotEmpty()
        .allSatisfy(
            config ->
                assertThat(ConfigReader.validate("config", config.getBytes(UTF_8)).errors())
                    .as(config)
                    .isEmpty());
  }

  private static Stream<String> configs(JsonNode line) {
    if (line.has("text")) {
      return Stream.of(line.get("text").asText());
    }
    ObjectNode part = (ObjectNode) line.get("part");
    List<JsonNode> variants = new ArrayList<>(List.of(part));
    for (var field : line.path("with").properties()) {
      field.getValue().forEach(value -> variants.add(part.deepCopy().set(field.getKey(), value)));
    }
    return variants.stream().map(variant -> placed(line.get("in").asText(), Json.write(variant)));
  }

  private static String placed(String place, String part) {
    String strategy = "{\"candle_interval\":\"1h\",\"tools\":[%s],\"outcomes\":[%s]}";
    String nothing = "{\"type\":\"placeholder\"}";
    return switch (place) {
      case "config" -> part;
      case "strategy" -> "{\"strategies\":{\"main\":" + part + "}}";
      case "tool" -> strategy.formatted(part, nothing);
      case "outcome" -> strategy.formatted(nothing, part);
      case "outcome-for-call" ->
          strategy.formatted("{\"type\":\"call-matcher\",\"signal\":\"a\"}", part);
      case "exits" ->
          placed(
              "outcome",
              "{\"type\":\"order-placer\",\"side\":\"buy\",\"quantity\":1,\"exits\":" + part + "}");
      case "line-condition" -> placed("tool", with("\"sma\",\"length\":2", part));
      case "signed-line-condition" -> placed("tool", with("\"roc\"", part));
      case "condition" -> placed("tool", with("\"position\"", part));
      case "constant-condition" ->
          placed("tool", with("\"signal-matcher\",\"signal\":\"a\",\"patterns\":[\"a\"]", part));
      case "indicator" ->
          placed(
              "line-condition",
              "{\"type\":\"indicator\",\"operator\":\"gt\",\"indicator\":" + part + "}");
      default -> throw new IllegalArgumentException("no such place: " + place);
    };
  }

  private static String with(String tool, String condition) {
    return "{\"type\":" + tool + ",\"condition\":" + condition + "}";
  }
}
