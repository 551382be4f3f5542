package dev.keelson.strategy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.formula.Builtins;
import dev.keelson.formula.Definitions;
import dev.keelson.market.Symbol;
import dev.keelson.outcome.PositionSetter;
import dev.keelson.schema.Documents;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Fault.Code;
import dev.keelson.schema.Field;
import dev.keelson.schema.Findings;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Keywords;
import dev.keelson.schema.Shape;
import dev.keelson.text.Encoding;
import dev.keelson.text.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Validates and compiles configs, and describes them in JSON Schema. */
public final class ConfigReader {
  public static final int MAX_BYTES = 256 * 1024;

  /** A file in UTF-32 takes four times the room of the same text in UTF-8. */
  public static final int MAX_FILE_BYTES = 4 * MAX_BYTES + Encoding.HEAD;

  private static final Field<Map<String, Strategy>> STRATEGIES =
      Field.required(
          "strategies", new NamedStrategies(), "The strategies by name. They run in this order.");
  static final Field<List<Symbol>> SYMBOLS =
      Field.optional("symbols", SymbolRules.TYPE, "The symbols of a run that names none.");

  private static final Shape<Map<String, Strategy>> FULL =
      Shape.of(
              "config",
              "Named strategies that share one context and one ledger.",
              List.of(
                  Strategy.DESCRIPTION,
                  Definitions.FIELD,
                  PositionSetter.ALLOW_SHORT,
                  SYMBOLS,
                  STRATEGIES,
                  FlapjackFields.ENGINE,
                  FlapjackFields.SCOUTS),
              values -> FlapjackFields.assign(values.get(STRATEGIES), values))
          .rule(
              values ->
                  values
                      .find(STRATEGIES)
                      .ifPresent(
                          all ->
                              FlapjackFields.check(
                                  values, List.copyOf(all.keySet()), values.at(STRATEGIES))));

  private static final Shape<Strategy> BARE =
      Strategy.SHAPE.withLeadingFields(List.of(Definitions.FIELD, PositionSetter.ALLOW_SHORT));

  private ConfigReader() {}

  /** What validation found. The config is there only if there is no error. */
  public record Validation(Optional<Config> config, List<Fault> errors, List<Fault> warnings) {
    public static Validation failed(List<Fault> errors) {
      return new Validation(Optional.empty(), errors, List.of());
    }

    public Config orThrow() {
      return config.orElseThrow(() -> new InvalidDocument(errors));
    }

    public ObjectNode toJson() {
      ObjectNode json = Json.object().put("valid", config.isPresent());
      json.set("errors", Json.tree(errors));
      return json.set("warnings", Json.tree(warnings));
    }
  }

  /** Validates a file's content. Its name only helps to tell YAML from JSON. */
  public static Validation validate(String name, byte[] bytes) {
    try {
      if (bytes.length > MAX_FILE_BYTES) {
        throw tooLarge();
      }
      Documents.Text text = Documents.decodeLeniently(bytes);
      if (text.content().getBytes(UTF_8).length > MAX_BYTES) {
        throw tooLarge();
      }
      JsonNode source = Documents.parse(name, text.content());
      // It is stored as JSON, in which YAML's aliases are written out.
      if (text.content().contains("*") && Json.write(source).getBytes(UTF_8).length > MAX_BYTES) {
        throw tooLarge();
      }
      Fault undecoded = text.fault();
      if (undecoded != null && lostMeaning(source)) {
        return Validation.failed(List.of(undecoded));
      }
      return validate(source, undecoded == null ? List.of() : List.of(undecoded));
    } catch (InvalidDocument e) {
      return Validation.failed(e.faults());
    }
  }

  public static Validation validate(JsonNode source) {
    return validate(source, List.of());
  }

  private static Validation validate(JsonNode source, List<Fault> warnings) {
    Findings findings = new Findings();
    warnings.forEach(warning -> findings.root().warn(warning.code(), warning.message()));
    return compile(source, findings);
  }

  /** Reads a config that was valid when it was stored. */
  public static Config readStored(JsonNode source) {
    Findings findings = new Findings();
    Definitions.at(findings.root()).markStored();
    return compile(source, findings).orThrow();
  }

  private static Validation compile(JsonNode source, Findings findings) {
    Optional<Map<String, Strategy>> strategies =
        isBareStrategy(source)
            ? BARE.read(source, findings.root()).map(only -> Map.of("main", only))
            : FULL.read(source, findings.root());
    ConfigRules.check(findings);

    Optional<Config> config =
        strategies
            .filter(all -> findings.errors().isEmpty())
            .map(
                all ->
                    new Config(
                        all,
                        new Schedule(all.values()),
                        FlapjackFields.withoutToken(Keywords.respell(source, findings)),
                        findings));
    return new Validation(config, findings.errors(), findings.warnings());
  }

  public static Config read(String text) {
    return validate("", text.getBytes(UTF_8)).orThrow();
  }

  public static ObjectNode schema() {
    ObjectNode schema =
        Json.object()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "Keelson config");
    ObjectNode definitions = Json.object();
    definitions.set("config", FULL.schema(definitions));
    ArrayNode forms = schema.putArray("oneOf");
    forms.addObject().put("$ref", "#/$defs/config");
    definitions.set("bare-strategy", BARE.schema(definitions));
    forms.addObject().put("$ref", "#/$defs/bare-strategy");
    schema.set("x-formula-names", Builtins.toJson());
    return schema.set("$defs", definitions);
  }

  /** Whether a byte that could not be decoded stood anywhere but in a description or a comment. */
  private static boolean lostMeaning(JsonNode node) {
    if (!node.isObject()) {
      return Documents.isDamaged(node.asText())
          || node.valueStream().anyMatch(ConfigReader::lostMeaning);
    }
    return node.propertyStream()
        .anyMatch(
            field ->
                Documents.isDamaged(field.getKey())
                    || (!field.getKey().equals(Strategy.DESCRIPTION.name())
                        && lostMeaning(field.getValue())));
  }

  private static InvalidDocument tooLarge() {
    return new InvalidDocument(Code.TOO_LARGE, "the config is too large: the limit is 256 KB");
  }

  private static boolean isBareStrategy(JsonNode source) {
    return !source.has(STRATEGIES.name())
        && Stream.of(Strategy.CANDLE_INTERVAL, Strategy.TOOLS, Strategy.OUTCOMES)
            .anyMatch(field -> source.has(field.name()));
  }
}
