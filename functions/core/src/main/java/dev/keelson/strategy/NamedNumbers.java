package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.formula.Definitions;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Suggestions;
import java.math.BigDecimal;
import java.util.List;

/** Gives the numbers of a config's {@code define} other values, without touching its file. */
public final class NamedNumbers {
  private NamedNumbers() {}

  /**
   * Returns the config with settings of the form {@code NAME=NUMBER} applied. It throws if the
   * result is invalid.
   */
  public static Config set(Config config, List<String> settings) {
    if (settings.isEmpty()) {
      return config;
    }
    JsonNode source = config.source().deepCopy();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      BigDecimal number =
          Decimals.parse(parts.length == 2 ? parts[1] : "")
              .orElseThrow(
                  () ->
                      new BadInput(
                          "--set: " + Excerpts.quote(setting) + " is not of the form length=30"));
      put(config, source, parts[0].strip(), number, "--set");
    }
    return ConfigReader.validate(source).orThrow();
  }

  /**
   * Sets one number in a copy of the config's source. An error message starts with the option's
   * name.
   */
  public static void put(
      Config config, JsonNode source, String name, BigDecimal number, String option) {
    List<String> names = Definitions.at(config.findings().root()).numbers();
    if (!names.contains(name)) {
      String others =
          names.isEmpty()
              ? "; give it a name under define"
              : "; its numbers are " + Excerpts.of(String.join(", ", names), 200);
      throw new BadInput(
          "%s: the config defines no number %s%s"
              .formatted(
                  option,
                  Excerpts.quote(name),
                  Suggestions.didYouMean(name, names).orElse(others)));
    }
    source.withObjectProperty(Definitions.FIELD.name()).put(name, number);
  }
}
