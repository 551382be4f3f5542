package dev.keelson.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.schema.Findings;
import dev.keelson.schema.Place;
import dev.keelson.secret.Secret;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Finds the {@code key} and {@code secret} of each {@code custom} step in a valid config. */
public final class ConfigSecrets {
  private static final List<String> SECRET_FIELDS = List.of("key", "secret");

  private ConfigSecrets() {}

  /**
   * Returns a copy of the config with each secret replaced. The replacer is given the field's path
   * and the secret.
   */
  public static JsonNode replace(JsonNode config, BiFunction<String, Secret, String> replacer) {
    JsonNode copy = config.deepCopy();
    visit(copy, new Findings().root(), replacer);
    return copy;
  }

  public static List<Secret> of(JsonNode config) {
    List<Secret> secrets = new ArrayList<>();
    replace(
        config,
        (path, secret) -> {
          secrets.add(secret);
          return secret.value();
        });
    return secrets;
  }

  private static void visit(JsonNode node, Place at, BiFunction<String, Secret, String> replacer) {
    if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        visit(node.get(i), at.index(i), replacer);
      }
    } else if (node instanceof ObjectNode step && "custom".equals(step.path("type").textValue())) {
      URI url = URI.create(step.path("url").asText().strip());
      for (String field : SECRET_FIELDS) {
        if (step.path(field).isTextual() && !step.get(field).asText().isEmpty()) {
          step.put(
              field,
              replacer.apply(at.field(field).path(), Secret.sentTo(url, step.get(field).asText())));
        }
      }
    } else {
      node.properties()
          .forEach(field -> visit(field.getValue(), at.field(field.getKey()), replacer));
    }
  }
}
