package dev.keelson.schema;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.schema.Fault.Code;
import dev.keelson.text.BadInput;
import dev.keelson.text.Decimals;
import dev.keelson.text.Durations;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Spelled;
import dev.keelson.text.Suggestions;
import dev.keelson.text.Times;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The plain types that fields are made of. */
public final class Types {
  public static final Type<String> STRING =
      Type.of(
          (json, at) ->
              json.isTextual() ? Optional.of(json.asText()) : at.expected("a string", json),
          schema -> schema.put("type", "string"));

  public static final Type<Boolean> BOOLEAN =
      Type.of(
          (json, at) ->
              json.isBoolean() ? Optional.of(json.asBoolean()) : at.expected("true or false", json),
          schema -> schema.put("type", "boolean"));

  public static final Type<BigDecimal> DECIMAL =
      Type.of(
          Types::decimal,
          schema -> {
            schema.putArray("type").add("string").add("number");
            schema.put("pattern", "^" + Decimals.PATTERN + "$");
          });

  public static final Type<BigDecimal> POSITIVE_DECIMAL =
      DECIMAL.check(number -> number.signum() > 0, Code.OUT_OF_RANGE, "must be greater than 0");

  /** A rate, written as a share or as a percentage: 0.001 or "0.1%". */
  public static final Type<BigDecimal> RATE =
      Type.of(
          (json, at) ->
              json.asText().strip().endsWith("%")
                  ? withoutPercentSign(json, at).map(percent -> percent.movePointLeft(2))
                  : decimal(json, at),
          Types::percentSchema);

  public static final Type<BigDecimal> SHARE =
      RATE.check(
          share -> share.signum() >= 0 && share.compareTo(BigDecimal.ONE) < 0,
          Code.OUT_OF_RANGE,
          "must be at least 0 and below 1; 0.001 is 0.1%");

  /** A percentage, with or without its percent sign, as in 1 or "1%". */
  public static final Type<BigDecimal> PERCENTAGE =
      Type.<BigDecimal>of(Types::withoutPercentSign, Types::percentSchema)
          .check(
              percent -> percent.signum() > 0 && percent.compareTo(BigDecimal.valueOf(100)) <= 0,
              Code.OUT_OF_RANGE,
              "must be above 0% and at most 100%");

  /** Any JSON, for a field that is checked later or not at all. */
  public static final Type<JsonNode> ANY = Type.of((json, at) -> Optional.of(json), schema -> {});

  public static final Type<URI> URL =
      STRING.then(Urls::read, schema -> schema.put("format", "uri"));

  public static final Type<Duration> DURATION =
      STRING.then(Types::duration, schema -> schema.put("pattern", "^" + Durations.PATTERN + "$"));

  public static final Type<Duration> POSITIVE_DURATION =
      DURATION.check(
          duration -> duration.compareTo(Duration.ZERO) > 0,
          Code.OUT_OF_RANGE,
          "must be longer than zero");

  /** An RFC 3339 time, as epoch milliseconds. */
  public static final Type<Long> TIME =
      parsed(Times::parse).keywords(schema -> schema.put("format", "date-time"));

  private Types() {}

  /** Returns the type of a string that a parser reads, or refuses with {@link BadInput}. */
  public static <T> Type<T> parsed(Function<String, T> parser) {
    return STRING.then(
        (text, at) -> {
          try {
            return Optional.of(parser.apply(text));
          } catch (BadInput e) {
            return at.refuse(Code.INVALID_VALUE, requireNonNull(e.getMessage()));
          }
        });
  }

  /**
   * Returns the type of a string that matches a pattern. The pattern must mean the same in Java and
   * in JSON Schema.
   */
  public static Type<String> matching(String pattern, String message) {
    return STRING
        .check(Pattern.compile(pattern).asMatchPredicate(), Code.INVALID_VALUE, message)
        .keywords(schema -> schema.put("pattern", "^" + pattern + "$"));
  }

  public static Type<Integer> integer(int min, int max) {
    return wholeNumber(min, max).then((value, at) -> Optional.of(Math.toIntExact(value)));
  }

  public static Type<Long> wholeNumber(long min, long max) {
    return Type.of(
        (json, at) -> {
          if (!json.isNumber()) {
            return at.expected("a whole number", json);
          }
          BigDecimal value = json.decimalValue();
          if (value.compareTo(BigDecimal.valueOf(min)) < 0
              || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            return at.refuse(Code.OUT_OF_RANGE, "must be from " + min + " to " + max);
          }
          return value.stripTrailingZeros().scale() > 0
              ? at.refuse(Code.WRONG_TYPE, "must be a whole number, without a fraction")
              : Optional.of(value.longValue());
        },
        schema -> schema.put("type", "integer").put("minimum", min).put("maximum", max));
  }

  public static <E extends Spelled> Type<E> oneOf(E[] constants) {
    Map<String, E> spellings = new LinkedHashMap<>();
    for (E constant : constants) {
      spellings.put(constant.spelling(), constant);
      constant.aliases().forEach(alias -> spellings.put(alias, constant));
    }
    List<String> main = Arrays.stream(constants).map(Spelled::spelling).toList();
    return STRING.then(
        (text, at) -> {
          if (spellings.containsKey(text)) {
            return Optional.of(spellings.get(text));
          }
          List<String> near =
              spellings.entrySet().stream()
                  .filter(each -> each.getValue().mayBeMeantBy(text))
                  .map(Map.Entry::getKey)
                  .toList();
          return Keywords.find(text, near, at)
              .map(spellings::get)
              .or(
                  () ->
                      at.refuse(
                          Code.INVALID_VALUE,
                          Excerpts.quote(text)
                              + " is not one of "
                              + String.join(", ", main)
                              + Suggestions.didYouMean(text, near).orElse("")));
        },
        schema -> spellings.keySet().forEach(schema.putArray("enum")::add));
  }

  public static <T> Type<List<T>> list(Type<T> element, int min, int max) {
    return new ListType<>(element, min, max);
  }

  public static <T> Type<List<T>> list(Type<T> element, int min) {
    return list(element, min, Integer.MAX_VALUE);
  }

  /** Returns the type of an object with one or more values, under names that the user chooses. */
  public static <T> Type<Map<String, T>> map(Type<String> name, Type<T> value, int max) {
    return new MapType<>(name, value, max);
  }

  private static Optional<BigDecimal> withoutPercentSign(JsonNode json, Place at) {
    return decimal(
        json.isTextual() ? TextNode.valueOf(json.asText().strip().replaceFirst(" ?%$", "")) : json,
        at);
  }

  private static void percentSchema(ObjectNode schema) {
    schema.putArray("type").add("string").add("number");
    schema.put("pattern", "^" + Decimals.PATTERN + "( ?%)?$");
  }

  private static Optional<BigDecimal> decimal(JsonNode json, Place at) {
    String limit = "at most " + Decimals.MAX_DIGITS + " digits on either side of the point";
    if (json.isNumber()) {
      return Decimals.withinLimits(json.decimalValue())
          ? Optional.of(json.decimalValue())
          : at.refuse(Code.OUT_OF_RANGE, "must have " + limit);
    }
    if (!json.isTextual()) {
      return at.expected("a decimal such as \"20.5\"", json);
    }
    return Decimals.parse(json.asText())
        .or(
            () ->
                at.refuse(
                    Code.INVALID_VALUE,
                    Excerpts.quote(json.asText())
                        + " is not a plain decimal such as \"20.5\", with "
                        + limit));
  }

  private static Optional<Duration> duration(String text, Place at) {
    return Durations.parse(text)
        .or(
            () ->
                at.refuse(
                    Code.INVALID_VALUE,
                    Excerpts.quote(text)
                        + " is not a duration such as \"90s\" or \"1h30m\"; the units are"
                        + " ns, us, ms, s, m and h (a day is \"24h\"), up to 292 years"));
  }
}
