package dev.keelson.indicator;

import static java.util.Objects.requireNonNull;

import dev.keelson.market.CandleField;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.text.Spelled;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares an indicator's config fields. Both its tool and its use as a condition's target are
 * built from this declaration.
 *
 * @param signed tells whether the given fields choose an output that can be negative. Null if no
 *     output can
 */
public record IndicatorType(Shape<Indicator> shape, @Nullable Predicate<Values> signed) {
  static IndicatorType of(
      String type, String description, List<Field<?>> fields, Function<Values, Indicator> build) {
    return new IndicatorType(Shape.of(type, description, fields, build), null);
  }

  /** Declares an indicator whose only parameters are a field and a length. */
  static IndicatorType overField(
      String type,
      String description,
      Field<CandleField> field,
      Field<Integer> length,
      BiFunction<CandleField, Integer, Indicator> build) {
    return of(
        type,
        description,
        List.of(field, length),
        values -> build.apply(values.get(field), values.get(length)));
  }

  /**
   * Returns the choices of {@code output}, the default first. Empty for an indicator with one line.
   */
  public List<String> lines() {
    return outputs().map(Spelled::spelling).toList();
  }

  public boolean hasLine(String spelling) {
    return outputs()
        .anyMatch(line -> line.spelling().equals(spelling) || line.aliases().contains(spelling));
  }

  private Stream<Spelled> outputs() {
    return shape.fields().stream()
        .filter(field -> field.name().equals(IndicatorFields.OUTPUT))
        .map(field -> (Enum<?>) requireNonNull(field.fallback()))
        .flatMap(first -> Stream.of(first.getDeclaringClass().getEnumConstants()))
        .map(Spelled.class::cast);
  }

  IndicatorType alwaysSigned() {
    return new IndicatorType(shape, values -> true);
  }

  <E> IndicatorType signedFor(Field<E> output, E signedOutput) {
    return new IndicatorType(
        shape, values -> values.find(output).map(signedOutput::equals).orElse(true));
  }
}
