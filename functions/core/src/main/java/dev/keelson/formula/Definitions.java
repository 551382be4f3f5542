package dev.keelson.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.indicator.Indicator;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Place;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Suggestions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds the names from one config's {@code define} field, and counts the operations of the config's
 * formulas.
 */
public final class Definitions {
  static final String NAME = "[A-Za-z_][A-Za-z0-9_]*";
  static final int MAX_OPERATIONS = 2000;
  static final String TOO_MANY_OPERATIONS =
      "a config's formulas may have 2,000 operations in all, once every name is expanded";

  private static final int MAX_NAME = 100;
  private static final int MAX_SUGGESTED = 200;
  private static final List<String> KEYWORDS = List.of("and", "or", "not", "ta", "math");

  /** The {@code define} field. It must be read before any field that may use its names. */
  public static final Field<Definitions> FIELD =
      Field.optional(
          "define",
          Type.of(Definitions::read, Definitions::describe),
          "Names for numbers and formulas. Each may use those before it.");

  /**
   * Thrown where a formula uses a name whose definition is faulty. That fault has been reported, so
   * the use adds no further one.
   */
  static final class AlreadyReported extends RuntimeException {
    AlreadyReported() {
      super(null, null, false, false);
    }
  }

  private final Map<String, Term> terms = new LinkedHashMap<>();
  private final Set<String> faulty = new HashSet<>();
  private final Set<String> written = new HashSet<>();
  private int operations;
  private boolean stored;

  private Definitions() {}

  /** Returns the definitions of the document that contains this place. */
  public static Definitions at(Place place) {
    return place.shared(Definitions.class, Definitions::new);
  }

  /** Returns the number of operations in all the config's formulas, as a measure of their cost. */
  public int operations() {
    return operations;
  }

  /** Returns the defined name of a series, if it has one. */
  public Optional<String> nameOf(Indicator series) {
    return terms.entrySet().stream()
        .filter(named -> series.equals(named.getValue().series()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Returns the defined names that stand for a constant number. */
  public List<String> numbers() {
    return terms.entrySet().stream()
        .filter(named -> named.getValue().type() == ValueType.NUMBER)
        .filter(named -> named.getValue().constant() != null)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Marks the config as a stored one, which a build without formulas may have accepted. */
  public void markStored() {
    stored = true;
  }

  boolean isStored() {
    return stored;
  }

  Optional<Term> find(Token name) {
    if (faulty.contains(name.text())) {
      throw new AlreadyReported();
    }
    if (written.contains(name.text()) && !terms.containsKey(name.text())) {
      throw name.fault(
          Fault.Code.INVALID_VALUE,
          Excerpts.quote(name.text()) + " is not defined yet; a name may use only those before it");
    }
    return Optional.ofNullable(terms.get(name.text()));
  }

  FormulaFault unknown(Token name) {
    String quoted = Excerpts.quote(name.text());
    if (written.contains(name.text())) {
      return name.fault(
          Fault.Code.INVALID_VALUE, quoted + " is a defined name, and not a function");
    }
    List<String> known =
        Stream.concat(terms.keySet().stream().limit(MAX_SUGGESTED), Builtins.names().stream())
            .toList();
    return name.fault(
        Fault.Code.INVALID_VALUE,
        "unknown name " + quoted + Suggestions.didYouMean(name.text(), known).orElse(""));
  }

  /**
   * Adds the operations of a formula that a step uses. Only the formula that first exceeds the
   * limit is refused.
   */
  void count(Operand formula) {
    boolean within = operations <= MAX_OPERATIONS;
    operations += formula.term().operations();
    if (within && operations > MAX_OPERATIONS) {
      throw formula.fault(Fault.Code.TOO_LARGE, TOO_MANY_OPERATIONS);
    }
  }

  private static Optional<Definitions> read(JsonNode json, Place at) {
    if (!json.isObject()) {
      return at.expected("an object with a name for each number or formula", json);
    }
    Definitions all = at(at);
    List<String> names = json.propertyStream().map(Map.Entry::getKey).toList();
    names.stream().filter(name -> nameError(name).isEmpty()).forEach(all.written::add);
    for (String name : names) {
      Place own = at.field(name);
      nameError(name)
          .ifPresentOrElse(
              error -> own.fault(Fault.Code.INVALID_VALUE, error),
              () ->
                  term(json.get(name), own)
                      .ifPresentOrElse(
                          term -> all.terms.put(name, term), () -> all.faulty.add(name)));
    }
    return Optional.of(all);
  }

  /**
   * Returns why a name cannot be defined. A function's name is allowed, as in Pine Script, since
   * {@code atr} differs from {@code atr(14)}.
   */
  private static Optional<String> nameError(String name) {
    if (name.length() > MAX_NAME || !name.matches(NAME)) {
      return Optional.of("a name is 1 to 100 letters, digits and _, and starts with no digit");
    }
    return KEYWORDS.contains(name) || Builtins.find(name).filter(Builtin::isVariable).isPresent()
        ? Optional.of(
            Excerpts.quote(name) + " already has a meaning in formulas; choose another name")
        : Optional.empty();
  }

  private static Optional<Term> term(JsonNode json, Place at) {
    if (json.isNumber()) {
      return Types.DECIMAL.read(json, at).map(Literal::of);
    }
    if (!json.isTextual() && !json.isBoolean()) {
      return at.expected("a number or a formula", json);
    }
    try {
      return Optional.of(Parser.parse(json.asText(), at).asValue());
    } catch (FormulaFault fault) {
      fault.reportAt(at);
      return Optional.empty();
    } catch (AlreadyReported reported) {
      return Optional.empty();
    }
  }

  private static void describe(ObjectNode schema) {
    schema.put("type", "object");
    schema.putObject("propertyNames").put("pattern", "^" + NAME + "$").put("maxLength", MAX_NAME);
    ObjectNode value = schema.putObject("additionalProperties");
    value.putArray("type").add("string").add("number").add("boolean");
    Formula.describe(value);
  }
}
